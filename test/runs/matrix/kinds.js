/**
 * The kinds of target. Each module exports `subject`, and every real function in it trips `wire()`.
 *
 * In the snippets, `$` is the export. `use` calls it, and `keep` takes from it what `useKept` later calls as `kept`.
 * `place` is the holder and name that `intercept` and `override` take, `fake` a fake of the whole export, and
 * `value` what goes in that place.
 */
const FAKE = "() => 'fake'";

const kind = (source, parts) => ({
  source,
  name: 'subject',
  target: '$',
  use: '$()',
  keep: '$',
  useKept: 'kept()',
  fake: FAKE,
  value: FAKE,
  ...parts,
});

const client = (source, path) =>
  kind(source, {
    use: `$${path}.run()`,
    keep: `$${path}.run.bind($${path})`,
    place: `$${path}, 'run'`,
    fake: path
      .split('.')
      .slice(1)
      .reduceRight((inner, key) => `{ ${key}: ${inner} }`, `{ run: ${FAKE} }`),
  });

const ofInstances = (body, parts) =>
  kind(`export class subject { ${body} }`, {
    use: 'new $().run()',
    keep: 'new $()',
    useKept: 'kept.run()',
    place: "$.prototype, 'run'",
    fake: `{ run: ${FAKE} }`,
    ...parts,
  });

const constructed = (parts) =>
  kind('export class subject { constructor() { this.made = wire(); } }', {
    use: 'new $().made',
    useKept: 'new kept().made',
    fake: "class { made = 'fake'; }",
    value: "class { made = 'fake'; }",
    ...parts,
  });

const rendered = (value) => `(render(${value}) || undefined)`;
const RUN = 'run() { return wire(); }';

module.exports = {
  function: kind('export function subject() { return wire(); }'),
  class: constructed(),
  'base class': constructed({ use: 'new (class extends $ {})().made', keep: 'class extends $ {}' }),
  method: ofInstances(RUN),
  'static method': client(`export class subject { static ${RUN} }`, ''),
  instance: client(`class Service { ${RUN} }\nexport const subject = new Service();`, ''),
  accessor: ofInstances('get run() { return wire(); }', {
    use: 'new $().run',
    useKept: 'kept.run',
    fake: "{ run: 'fake' }",
    value: "'fake'",
  }),
  'arrow field': ofInstances('run = () => wire();'),
  'bound method': ofInstances(`constructor() { this.run = this.run.bind(this); } ${RUN}`),
  'nested client': client(
    `class Sessions { ${RUN} }
    class Checkout { sessions = new Sessions(); }
    class Client { checkout = new Checkout(); close() {} }
    export const subject = new Client();`,
    '.checkout.sessions',
  ),
  'proxy client': client(
    `const supplying = (name, value) => new Proxy({}, { get: (own, key) => (key in own ? own[key] : key === name ? value : undefined) });
    export const subject = supplying('user', supplying('run', () => wire()));`,
    '.user',
  ),
  'get-only proxy': client(
    "export const subject = new Proxy({}, { get: (_, key) => (key === 'run' ? () => wire() : undefined) });",
    '',
  ),
  'frozen object': client(`export const subject = Object.freeze({ ${RUN} });`, ''),
  component: kind("import { memo } from 'react';\nexport const subject = memo(() => wire());", {
    use: rendered('$'),
    useKept: rendered('kept'),
  }),
  global: kind('globalThis.beacon = function beacon() { return wire(); };\nexport const subject = {};', {
    target: 'beacon',
    use: '($, beacon())',
    keep: '($, beacon)',
    place: "globalThis, 'beacon'",
    lacks: ['mock its module'],
  }),
  // It cannot trip the wire, but its result gives it away.
  'built-in': kind(undefined, { from: 'node:os', name: 'hostname', lacks: ['its own module'] }),
  'one-value module': kind('const subject = (module.exports = () => wire());', {
    name: 'default',
    lacks: ['export *', 'its own module'],
  }),
};
