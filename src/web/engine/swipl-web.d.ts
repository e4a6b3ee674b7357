declare module 'swipl-wasm/dist/swipl/swipl-web.js' {
  export default function boot(options: object): Promise<unknown>;
}
