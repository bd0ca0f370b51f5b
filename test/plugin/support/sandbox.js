const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const vm = require('node:vm');
const { ROOT } = require('../../support/project');

// Node's own `require`. Inside Jest's sandbox Babel is several times slower, and the plugin stands back.
const outside = vm.runInThisContext('process').getBuiltinModule('module').createRequire(__filename);
const babel = outside('@babel/core');
const { configure } = outside('./setups');

/** Compiles one file. `options` are the plugin's, or `null` for no plugin. The rest goes to Babel. */
function compile(source, { file = 'subject.ts', setup, options, root = ROOT, env = 'test', ...rest } = {}) {
  return babel.transformSync(source, {
    ...configure(setup, options),
    configFile: false,
    babelrc: false,
    cwd: ROOT,
    root,
    envName: env,
    filename: path.resolve(root, file),
    ...rest,
  }).code;
}

/** The message, without colours, with which a file is refused. */
function refusal(source, settings) {
  try {
    compile(source, settings);
  } catch (error) {
    return stripVTControlCharacters(error.message);
  }
  throw new Error('It compiled.');
}

/**
 * Compiles `files` on demand and runs them in a realm with no Syringe environment. Gives a `require` for
 * the root, whose `loaded` lists the files and packages in the order in which they began to load.
 */
function sandbox(files, { root = ROOT, globals, ...settings } = {}) {
  const realm = vm.createContext({ ...globals });
  const modules = new Map();
  const loaded = [];

  function load(specifier, directory) {
    const isFile = specifier.startsWith('.');
    const stem = isFile ? path.posix.join(directory, specifier) : `node_modules/${specifier}`;
    const file = ['', '.ts', '.tsx', '.js', '/index.ts', '/index.js']
      .map((ending) => stem + ending)
      .find((name) => name in files);
    if (!file && isFile) throw new Error(`Cannot find ${specifier} from ${directory}`);
    const id = file ?? specifier;
    if (modules.has(id)) return modules.get(id).exports;

    const module = { exports: file ? {} : outside(specifier) };
    modules.set(id, module);
    loaded.push(id);
    if (!file) return module.exports;
    const code = file.startsWith('node_modules/')
      ? files[file]
      : compile(files[file], { file, root, ...settings });
    const body = vm.compileFunction(code, ['module', 'exports', 'require'], { parsingContext: realm });
    body.call(module.exports, module, module.exports, (next) => load(next, path.posix.dirname(file)));
    return module.exports;
  }
  return Object.assign((specifier) => load(specifier, '.'), { loaded });
}

/** Copies a value out of another realm. */
const plain = (value) => JSON.parse(JSON.stringify(value));

module.exports = { compile, plain, refusal, sandbox };
