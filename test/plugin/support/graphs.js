const fc = require('fast-check');

// Every graph leads to one function, `leaf`. It reports its first argument and its receiver, and leaves
// itself in a global, from which a local can take the real one without an import.
const REPORT = `{
  return { by: BY, id: String(id), receiver: this === undefined ? 'none' : (this.name ?? 'object') };
}`;
const LEAF = `
  export function leaf(id) ${REPORT.replace('BY', "'real'")}
  export default leaf;
  trace.real = leaf;
  trace.log.push('leaf');`;

/** Ways to pass on `leaf` from the module before. */
const BARRELS = {
  star: (from) => `export * from '${from}'; export { default } from '${from}';`,
  named: (from) => `export { leaf, leaf as default } from '${from}';`,
  swapped: (from) => `export { default as leaf, leaf as default } from '${from}';`,
  imported: (from) => `import { leaf } from '${from}'; export { leaf }; export default leaf;`,
  assigned: (from) =>
    `import * as ns from '${from}'; export const leaf = ns.leaf; export default ns.default;`,
};

/** Each gives the statement that binds `name`, what it holds, and where the statement goes. */
const IMPORTS = {
  named: (name, from) => ({ top: `import { leaf as ${name} } from '${from}';` }),
  default: (name, from) => ({ top: `import ${name} from '${from}';` }),
  namespace: (name, from) => ({ top: `import * as ${name} from '${from}';`, whole: true }),
  awaited: (name, from) => ({ local: `const ${name} = await import('${from}');`, whole: true }),
  awaitedPick: (name, from) => ({ local: `const { leaf: ${name} } = await import('${from}');` }),
};
const REQUIRES = {
  required: (name, from) => ({ top: `const ${name} = require('${from}');`, whole: true }),
  requiredPick: (name, from) => ({ top: `const { leaf: ${name} } = require('${from}');` }),
  requiredMember: (name, from) => ({ top: `var ${name} = require('${from}').default;` }),
  requiredLate: (name, from) => ({ local: `let ${name}; ${name} = require('${from}');`, whole: true }),
};

const MEMBERS = ['.leaf', '.default', "['leaf']", "['le' + 'af']", '?.leaf'];

const CALLS = {
  plain: (fn, id) => `${fn}('${id}')`,
  parenthesised: (fn, id) => `(${fn.replace('?.', '.')})('${id}')`,
  new: (fn, id) => `new ${fn.replace('?.', '.')}('${id}')`,
  tagged: (fn, id) => `${fn.replace('?.', '.')}\`${id}\``,
  optional: (fn, id) => `${fn}?.('${id}')`,
  spread: (fn, id) => `${fn}(...['${id}'])`,
  call: (fn, id) => `${fn}.call({ name: 'given' }, '${id}')`,
  apply: (fn, id) => `${fn}.apply(undefined, ['${id}'])`,
  bound: (fn, id) => `${fn}.bind({ name: 'bound' }, '${id}')()`,
  sequence: (fn, id) => `(0, ${fn})('${id}')`,
  callback: (fn, id) => `['${id}'].map(${fn})[0]`,
  shorthand: (fn, id, name) => `({ ${name} }).${fn}('${id}')`,
  computedKey: (fn, id) => `JSON.parse(Object.keys({ [JSON.stringify(${fn}('${id}'))]: 1 })[0])`,
};

const now = (body) => `(() => { ${body} })()`;

/** Scopes that declare `name` as `value` around `use`. */
const SHADOWING = {
  parameter: (name, value, use) => `((${name}) => ${use})(${value})`,
  pattern: (name, value, use) => `(function ({ a: [${name}] }) { return ${use}; })({ a: [${value}] })`,
  laterParameter: (name, value, use) => `((${name}, result = ${use}) => result)(${value})`,
  block: (name, value, use) => now(`{ const ${name} = ${value}; return ${use}; }`),
  hoistedVar: (name, value, use) => now(`if (true) { var ${name} = ${value}; } return ${use};`),
  declaredLater: (name, value, use) => now(`const f = () => ${use}; let ${name} = ${value}; return f();`),
  catch: (name, value, use) => now(`try { throw ${value}; } catch (${name}) { return ${use}; }`),
  for: (name, value, use) => now(`for (let ${name} = ${value}; ; ) return ${use};`),
  forOf: (name, value, use) => now(`for (const ${name} of [${value}]) return ${use};`),
  switch: (name, value, use) => now(`switch (1) { case 1: let ${name} = ${value}; default: return ${use}; }`),
  method: (name, value, use) => `new (class { m(${name}) { return ${use}; } })().m(${value})`,
  staticBlock: (name, value, use) => `(class { static { var ${name} = ${value}; this.r = ${use}; } }).r`,
};

/** Scopes that leave `name` as it is for `use`, most of them after declaring it out of reach. */
const OPEN = {
  none: (name, value, use) => use,
  closedBlock: (name, value, use) => now(`{ let ${name} = ${value}; } return ${use};`),
  closedLoop: (name, value, use) => now(`for (const ${name} of []); return ${use};`),
  closedCatch: (name, value, use) => now(`try {} catch (${name}) {} return ${use};`),
  innerVar: (name, value, use) => now(`(function () { var ${name}; })(); return ${use};`),
  staticVar: (name, value, use) => now(`class C { static { var ${name}; } } return ${use};`),
  functionName: (name, value, use) => `(function ${name}() {}, ${use})`,
  className: (name, value, use) => `(class ${name} {}, ${use})`,
  label: (name, value, use) => now(`${name}: { return ${use}; }`),
  getter: (name, value, use) => `({ get ${name}() { return ${use}; } }).${name}`,
  field: (name, value, use) => `new (class { ${name} = ${use}; })().${name}`,
  defaultValue: (name, value, use) => `(({ result = ${use} }) => result)({})`,
  generator: (name, value, use) => `(function* () { yield ${use}; })().next().value`,
};

const keyOf = (...tables) => fc.constantFrom(...tables.flatMap(Object.keys));

/** Module graphs, as data. `required` allows `require()`. */
function graphs({ required }) {
  const use = fc.record({
    form: keyOf(IMPORTS, required ? REQUIRES : {}),
    depth: fc.nat(3),
    member: fc.constantFrom(...MEMBERS),
    call: keyOf(CALLS),
    scope: keyOf(SHADOWING, OPEN),
  });
  const module = fc.record({
    uses: fc.array(use, { minLength: 1, maxLength: 8, size: 'max' }),
    peers: fc.uniqueArray(fc.nat(2), { maxLength: 2 }),
  });
  return fc.record({
    barrels: fc.array(keyOf(BARRELS), { maxLength: 3 }),
    modules: fc.array(module, { minLength: 1, maxLength: 3 }),
  });
}

/**
 * Writes a graph out. `main.ts` exports `run()`, which gives the report of every use, and the counters,
 * and `identities()`, which compares the references to `leaf` that were kept at load time and those taken later.
 * `shadowed` lists the uses that name a local and not an import. The files need a global `trace.log`.
 */
function render({ barrels, modules }) {
  const source = (depth) => (depth === 0 ? './leaf' : `./barrel${depth}`);
  const files = { 'leaf.ts': LEAF };
  const shadowed = [];
  barrels.forEach((form, index) => {
    files[`barrel${index + 1}.ts`] = `${BARRELS[form](source(index))}\ntrace.log.push('barrel${index + 1}');`;
  });

  modules.forEach(({ uses, peers }, index) => {
    const others = [...new Set(peers.map((peer) => peer % modules.length))].filter((peer) => peer !== index);
    const parts = uses.map(({ form, depth, member, call, scope }, position) => {
      const name = `m${index}u${position}`;
      const { top, local, whole } = { ...IMPORTS, ...REQUIRES }[form](
        name,
        source(depth % (barrels.length + 1)),
      );
      if (scope in SHADOWING) shadowed.push(name);
      const value = whole ? '{ leaf: real, default: real }' : 'real';
      const called = CALLS[call](whole ? name + member : name, name, name);
      return {
        top,
        local,
        fn: whole ? name + member : name,
        use: { ...SHADOWING, ...OPEN }[scope](name, value, called),
      };
    });
    const lines = (pick) => parts.flatMap((part) => pick(part) ?? []).join('\n');
    files[`module${index}.ts`] = `
      ${others.map((peer) => `import { early as early${peer}, bump as bump${peer}, count as count${peer} } from './module${peer}';`).join('\n')}
      ${lines(({ top }) => top)}
      export let count = 0;
      export function bump() { count += 1; }
      export function early() {
        const { real } = trace;
        try { return [${lines(({ top, use }) => top && `${use},`)}]; } catch (error) { return error.name; }
      }
      trace.log.push(['module${index}', ${others.map((peer) => `early${peer}()`)}]);
      const kept = [${lines(({ top, fn }) => top && `${fn},`)}];
      export async function identities() {
        ${lines(({ local }) => local)}
        const all = [...kept, trace.real, ${lines(({ fn }) => `${fn},`)}];
        const same = [${lines(({ fn }) => `all.map((each) => each === ${fn}),`)}];
        return { same, distinct: new Set(all).size, names: all.map((each) => each.name) };
      }
      export async function reports() {
        ${lines(({ local }) => local)}
        const { real } = trace;
        return [${lines(({ use }) => `${use},`)}];
      }
      export const steps = () => [${others.map((peer) => `-count${peer} + (bump${peer}(), count${peer})`)}];`;
  });

  const names = modules.map((_, index) => `module${index}`);
  files['main.ts'] = `
    ${names.map((name) => `import * as ${name} from './${name}';`).join('\n')}
    import './leaf';
    export const run = async () => ({
      reports: [${names.map((name) => `await ${name}.reports()`)}].flat(),
      steps: [${names.map((name) => `${name}.steps()`)}].flat(),
    });
    export const identities = async () => [${names.map((name) => `await ${name}.identities()`)}];`;
  return { files, shadowed, size: modules.flatMap(({ uses }) => uses).length };
}

module.exports = { graphs, MOCK: `function (id) ${REPORT.replace('BY', "'mock'")}`, render };
