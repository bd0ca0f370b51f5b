/** The cells in which the real code runs and Syringe cannot know. Each row is a limit in docs/targets.md. */
const EARLIER = 'kept by an earlier test';
const CLASSES = ['class', 'base class', 'arrow field'];
const OF_INSTANCES = ['method', 'bound method', 'arrow field', 'accessor'];
const CLIENTS = ['nested client', 'proxy client', 'get-only proxy'];
const PLAIN_MOCK = ['mock', 'mock its module'];

module.exports = {
  'a global that is used without an import, before the mock or by a finished test': [
    { kinds: ['global'], reaches: ['kept at load', 'called at load', EARLIER, 'work of an earlier test'] },
  ],
  'the constructor of a class that was stored or extended before the mock': [
    { kinds: CLASSES, reaches: ['alias made at load', 'kept at load'], verbs: PLAIN_MOCK },
    { kinds: ['arrow field'], reaches: ['alias made at load'], verbs: ['fake'] },
    { kinds: ['base class'], reaches: ['its own module'] },
  ],
  'what ran at load time on a new instance, inside a client, or in a render': [
    { kinds: [...OF_INSTANCES, 'component', 'proxy client', 'get-only proxy'], reaches: ['called at load'] },
    { kinds: [...CLASSES, 'nested client'], reaches: ['called at load'], verbs: PLAIN_MOCK },
  ],
  "a class, an instance's own function or a client's inner method that an earlier test kept": [
    { kinds: [...CLASSES, 'bound method'], reaches: [EARLIER] },
    { kinds: CLIENTS, reaches: [EARLIER], verbs: PLAIN_MOCK },
  ],
  'a copy that override or rewire did not see being made': [
    { reaches: [EARLIER], verbs: ['override', 'rewire'] },
    { reaches: ['work of an earlier test'], verbs: ['rewire'] },
    { kinds: ['bound method', 'proxy client'], reaches: ['kept at load'], verbs: ['override'] },
  ],
};
