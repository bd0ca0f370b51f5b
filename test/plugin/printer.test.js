const vm = require('node:vm');
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping');
const t = require('@babel/types');

const output = (name) => require(`../../packages/babel-plugin/src/output/${name}`);
const { MappedText } = output('mapped-text');
const { parseCode } = output('parse');
const { ParsedTree } = output('parsed-tree');
const { Printer } = output('printer');
const { identityMap } = output('source-maps');

/** Parses some code, lets `change` edit the tree, and prints it. */
function reprint(code, change) {
  const { program } = parseCode(code);
  const tree = new ParsedTree(program);
  change(program);
  const out = new MappedText(code, identityMap(code, 'a.js'));
  new Printer(code, tree, out).printProgram(program);
  const map = new TraceMap(out.sourceMap());
  const originOf = (word) => {
    const lines = out.text.slice(0, out.text.indexOf(word)).split('\n');
    const { line, column } = originalPositionFor(map, { line: lines.length, column: lines.at(-1).length });
    return [line, column];
  };
  return { text: out.text, originOf, run: (globals) => vm.runInNewContext(out.text, globals) };
}

const call = (name, ...args) => t.callExpression(t.identifier(name), args);

test('an unchanged tree keeps every character', () => {
  const code = "#!/bin/node\n'use strict' // é𝒳\r\nconst { a, b = 1 } = `${c}`\n/* end */";
  expect(reprint(code, () => {}).text).toBe(code);
});

test('statements that move take their comments and their positions along, and need no semicolons', () => {
  const { text, originOf, run } = reprint(
    "'use strict'\nlog.push(1)\n// About two.\n  log.push('two')\n;[3].map((n) => log.push(n))",
    ({ body }) => body.reverse(),
  );
  const log = [];
  run({ log });
  expect(log).toEqual([3, 'two', 1]);
  expect(text).toMatch(/^'use strict'[^]*About two.\n {2}log.push\('two'\)/);
  expect(originOf("push('two')")).toEqual([4, 6]);
});

test('a new statement can hold old ones, which keep their text', () => {
  const { text, originOf, run } = reprint('const twice = ( n )=>n*2; twice(4);', (program) => {
    const [declaration, { expression }] = program.body;
    const body = t.blockStatement([declaration, t.returnStatement(expression)]);
    program.body = [t.expressionStatement(t.callExpression(t.arrowFunctionExpression([], body), []))];
  });
  expect(run()).toBe(8);
  expect(text).toContain('( n )=>n*2');
  expect(originOf('twice(4)')).toEqual([1, 26]);
});

test('a node that takes the place of another gets the parentheses that it needs there', () => {
  const { run } = reprint('let sum = 1\nx.toFixed()\nsum = [x * 2, new Maker.Kind().kind]', ({ body }) => {
    const sum = () => t.binaryExpression('+', t.numericLiteral(1), t.numericLiteral(2));
    const [product, { object: made }] = body[2].expression.right.elements;
    body[1].expression.callee.object = sum();
    product.left = sum();
    made.callee.object = call('same', made.callee.object);
  });
  const Maker = {
    Kind: class {
      kind = 'made';
    },
  };
  expect([...run({ Maker, same: (value) => value })]).toEqual([6, 'made']);
});

test('text that looks like a mark of the printer stays text', () => {
  const { run } = reprint('same(1)', ({ body: [{ expression }] }) => {
    expression.arguments.unshift(t.stringLiteral('\u00000\u0000'));
  });
  expect(run({ same: (value) => value })).toBe('\u00000\u0000');
});
