import { intercept } from 'syringe';
import { liveBytes, time } from '../sampling';
import { report, settings } from './exchange';
import { part0 } from '../wide/part-0';

test('loading a file, and using each of its imports once while one is mocked', () => {
  intercept(part0, { returns: 2 });
  const before = liveBytes();
  const { cost, result } = time(() => require('../wide/importer').total());
  report({ time: cost, memory: liveBytes() - before });
  expect(result).toBe(settings.imports + 1);
});
