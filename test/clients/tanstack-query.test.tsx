/**
 * @vitest-environment jsdom
 * @jest-environment syringe/jest/jsdom
 */
import * as Query from '@tanstack/react-query';
import { QueryClient, QueryClientProvider, type UseQueryResult } from '@tanstack/react-query';
import { fireEvent, render, screen, waitFor } from '@testing-library/react';
import { double, intercept, mock, wasCalled } from 'syringe';
import { Profile } from './app/profile';
import * as Api from './app/profile-api';
import { overlap } from './support/overlap';
import { takeRequests } from './support/servers';

const show = (client = new QueryClient()) =>
  render(
    <QueryClientProvider client={client}>
      <Profile />
    </QueryClientProvider>,
  );

test('a query function is matched without the context that it is handed', async () => {
  const fetched = intercept(Api, 'fetchProfile', { resolves: { name: 'Ada' } });
  show();
  await screen.findByText('Ada');
  wasCalled(fetched).once();
});

test('a failed query', async () => {
  intercept(Api.fetchProfile, { rejects: new Error('Offline') });
  show();
  expect(await screen.findByRole('button', { name: 'Offline' })).toBeDefined();
});

test('a mutation function is matched by the argument that it declares', async () => {
  mock(Api);
  intercept(Api, 'fetchProfile', { resolves: { name: 'Ada' } });
  intercept(Api, 'fetchProfile', { resolves: { name: 'Bob' } });
  show();
  fireEvent.click(await screen.findByText('Ada'));
  await screen.findByText('Bob');
  wasCalled(Api, 'rename', ['Bob']).once();
});

test('a fake', async () => {
  let profile = { name: 'Ada' };
  mock(Api, { with: { fetchProfile: async () => profile, rename: async (name) => (profile = { name }) } });
  show();
  fireEvent.click(await screen.findByText('Ada'));
  expect(await screen.findByText('Bob')).toBeDefined();
});

test('intercept of a hook', () => {
  intercept(Query, 'useQuery', { returns: { data: { name: 'Ada' } } as UseQueryResult });
  show();
  screen.getByText('Ada');
  wasCalled(Query, 'useQuery', [expect.objectContaining({ queryKey: ['profile'] })]).once();
});

test('a spy on a client that has private fields', async () => {
  const client = new QueryClient();
  mock(client, { noAutoMock: true });
  mock(Api, { with: { fetchProfile: async () => ({ name: 'Ada' }) } });
  show(client);
  fireEvent.click(await screen.findByText('Ada'));
  await waitFor(() => wasCalled(client, 'invalidateQueries', [{ queryKey: ['profile'] }]).once());
  await waitFor(() => expect(client.isFetching() + client.isMutating()).toBe(0));
});

test('a double of the client', async () => {
  const client = double(QueryClient);
  intercept(Query, 'useQueryClient', { returns: client });
  mock(Api, { with: { fetchProfile: async () => ({ name: 'Ada' }) } });
  show();
  fireEvent.click(await screen.findByText('Ada'));
  await waitFor(() => wasCalled(client, 'invalidateQueries', [{ queryKey: ['profile'] }]).once());
});

test('mock(client) fetches nothing', async () => {
  const client = new QueryClient();
  mock(client);
  expect(await client.fetchQuery({ queryKey: ['profile'], queryFn: Api.fetchProfile })).toBeUndefined();
});

const together = overlap(2);
test.concurrent.each(['Ada', 'Bob'])('concurrent test gets %s', async (name) => {
  intercept(Api, 'fetchProfile', { resolves: { name } });
  await together();
  expect(await new QueryClient().fetchQuery({ queryKey: ['profile'], queryFn: Api.fetchProfile })).toEqual({
    name,
  });
});

test('afterwards it works as before', async () => {
  show();
  await screen.findByText('real');
  expect(takeRequests()).toEqual(['GET /profile']);
});
