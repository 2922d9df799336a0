#!/usr/bin/env node
// usage: minizinc_compile.cjs PREFIX LIBRARY FOLDER MODEL.mzn...
// Compiles each model against a solver's library, with the WebAssembly build of MiniZinc that npm
// has installed under PREFIX. It writes FOLDER/MODEL.log, and FOLDER/MODEL.fzn unless that fails.
'use strict';
const fs = require('fs');
const path = require('path');

const [prefix, library, folder, ...models] = process.argv.slice(2);
const dist = path.resolve(prefix, 'node_modules/minizinc/dist');
const worker = path.join(dist, 'minizinc-worker.js');

// The package is made for a browser's worker, so stand in for the browser.
let receive;
let awaited;
Object.assign(globalThis, {
  require,
  __dirname: dist,
  __filename: worker,
  addEventListener: (_, handler) => { receive = handler; },
  postMessage: message => message.type === awaited.type && awaited.resolve(message),
});
require(worker);

function ask(data, type) {
  return new Promise(resolve => {
    awaited = { type, resolve };
    receive({ data });
  });
}

async function main() {
  const files = {
    'solver.msc': JSON.stringify({
      id: 'a.solver', name: 'solver', version: '0', executable: 'none', mznlib: '/minizinc/library',
    }),
  };
  for (const name of fs.readdirSync(library))
    files[`library/${name}`] = fs.readFileSync(path.join(library, name), 'utf8');
  await ask({ wasmURL: `${dist}/minizinc.wasm`, dataURL: `${dist}/minizinc.data` }, 'ready');

  for (const model of models) {
    files['model.mzn'] = fs.readFileSync(model, 'utf8');
    const args = ['-c', '--solver', 'solver.msc', '--fzn', 'model.fzn', '-O-', 'model.mzn'];
    const result = await ask({ args, files, outputFiles: ['model.fzn'] }, 'exit');
    const stem = path.join(folder, path.basename(model, '.mzn'));
    fs.writeFileSync(`${stem}.log`, result.stderr ?? result.message ?? '');
    if (result.code === 0)
      fs.writeFileSync(`${stem}.fzn`, result.outputFiles['model.fzn']);
  }
  process.exit(0); // the compiler leaves the status of its last run
}

main();
