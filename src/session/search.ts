/** The shortest session: the search alone, on a run that is made already. */
import { diagnose, type DiagnoseOptions } from '../diagnose/diagnose.js';
import type { Diagnosis } from '../diagnose/verdict.js';
import type { Complaint } from './complaint.js';
import { Session } from './session.js';
import { Person } from './steps/person.js';

export const searchSession = ({ run, symptom }: Complaint, options: DiagnoseOptions): Session<Diagnosis> =>
  new Session((stage) => diagnose(run, symptom, new Person(stage, run), options));
