/**
 * @vitest-environment jsdom
 * @jest-environment syringe/jest/jsdom
 */
// Each library arms one timer for all who ask. The first test of a pair leaves it armed.
import { notifyManager } from '@tanstack/react-query';
import DataLoader from 'dataloader';
import { intercept } from 'syringe';
import { createApp, h, nextTick, ref } from 'vue';
import { userName } from './app/user';

const loader = new DataLoader(async (keys: readonly number[]) => keys.map(() => userName()), {
  cache: false,
  batchScheduleFn: (dispatch) => setTimeout(dispatch, 0),
});

function renderLater() {
  const isReady = ref(false);
  const element = document.createElement('div');
  createApp({ render: () => h('p', isReady.value ? userName() : 'Loading') }).mount(element);
  isReady.value = true;
  return nextTick().then(() => element.textContent);
}

describe.each<[string, () => Promise<unknown>]>([
  ['DataLoader', () => loader.load(1)],
  ['TanStack Query', () => new Promise((resolve) => notifyManager.schedule(() => resolve(userName())))],
  ['Vue', renderLater],
])('%s', (_, ask) => {
  let first: unknown;

  test('a test ends with its work queued', () => {
    intercept(userName, { returns: 'Ada' });
    void ask().then((answer) => (first = answer));
  });

  test('and the next gets its own answer', async () => {
    intercept(userName, { returns: 'Bob' });
    expect([first, await ask()]).toEqual(['Ada', 'Bob']);
  });
});
