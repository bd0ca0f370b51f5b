/** @jest-environment syringe/jest/jsdom */
require('zone.js');
require('zone.js/plugins/proxy');
require('zone.js/plugins/fake-async-test');
const { intercept } = require('syringe');
const { userName } = require('./app/user');

const { Zone } = globalThis;
const { fakeAsync, tick } = Zone[Zone.__symbol__('fakeAsyncTest')];

test.each(['resolves', 'rejects'])('%s settles in fakeAsync', (action) => {
  intercept(userName, { [action]: 'Ada' });
  const seen = [];
  const see = (value) => seen.push(value);
  const body = fakeAsync(() => {
    userName().then(see, see);
    tick();
    expect(seen).toEqual(['Ada']);
  });
  Zone.current.fork(new Zone.ProxyZoneSpec()).run(body);
});
