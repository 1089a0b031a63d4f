/** Prints the seconds that importing the named library takes. */
const start = performance.now();
await import(Deno.args[0]);
console.log(String((performance.now() - start) / 1000));
