const start = performance.now();
await import(process.argv[2]);
const ms = performance.now() - start;
console.log(ms);
