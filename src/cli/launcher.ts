/** `whittle` with no command: asks what to debug. */
import { bundledScenarios } from '../library.js';
import { promptLaunch } from '../ui/index.js';
import { debug } from './debug.js';
import { debugScenario } from './demo.js';

export async function launch(): Promise<void> {
  const scenarios = bundledScenarios();
  const picked = await promptLaunch(
    scenarios.map(({ name, script }) => ({
      name,
      description: script.title,
      file: script.program,
      goal: script.goal,
    })),
  );
  if (!picked) {
    process.exitCode = 1;
    return;
  }
  const scenario = scenarios.find(({ name }) => name === picked.scenario?.name);
  await (scenario ? debugScenario(scenario, picked.goal) : debug(picked.file, picked.goal || undefined, {}));
}
