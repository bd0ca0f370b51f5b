import * as Sdk from '@aws-sdk/client-s3';
import { DeleteObjectCommand, NoSuchKey, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { double, intercept, mock, wasCalled } from 'syringe';
import { connect, remove, s3, upload } from './app/files';
import { overlap } from './support/overlap';
import { takeRequests } from './support/servers';

const stored = (ETag: string) => ({ $metadata: {}, ETag });
const put = (Key: string) => new PutObjectCommand({ Bucket: 'files', Key, Body: 'text' });

test('mock(s3), then intercept by the kind of command', async () => {
  mock(s3);
  intercept(s3, 'send', [expect.any(PutObjectCommand)], { resolves: stored('v1') });
  expect([await upload('a'), await remove('a')]).toEqual(['v1', undefined]);
  wasCalled(s3, 'send', [expect.objectContaining({ input: { Bucket: 'files', Key: 'a' } })]).once();
  // @ts-expect-error no command
  wasCalled(s3, 'send', ['a']).never();
});

test('intercept alone', async () => {
  intercept(s3, 'send', [expect.any(DeleteObjectCommand)], {
    rejects: new NoSuchKey({ $metadata: {}, message: 'Gone' }),
  });
  await expect(remove('a')).rejects.toBeInstanceOf(NoSuchKey);
});

test('the very command matches, and one with other input does not', async () => {
  mock(s3);
  const command = put('a');
  await s3.send(command);
  wasCalled(s3, 'send', [command]).once();
  wasCalled(s3, 'send', [put('b')]).never();
});

test("the class's prototype covers every client", async () => {
  intercept(S3Client.prototype, 'send', { resolves: stored('v1') });
  expect([await upload('a'), await upload('a', connect())]).toEqual(['v1', 'v1']);
});

test('mock(the whole package) tells commands apart by their input', async () => {
  mock(Sdk);
  expect([await upload('a'), await upload('a', connect())]).toEqual([undefined, undefined]);
  wasCalled(S3Client.prototype, 'send', [put('a')]).twice();
  wasCalled(S3Client.prototype, 'send', [put('b')]).never();
});

test('a fake', async () => {
  mock(s3, { with: { send: async (command: PutObjectCommand) => stored(`tag of ${command.input.Key}`) } });
  expect(await upload('a')).toBe('tag of a');
});

test.each([
  ['the client', () => double(s3)],
  ['the class', () => double(S3Client)],
])('a double of %s', async (_, make) => {
  const client = make();
  client.send.mockResolvedValue(stored('v1'));
  expect(await upload('a', client)).toBe('v1');
});

test('a spy lets the request through', async () => {
  mock(s3, { noAutoMock: true });
  expect(await upload('a')).toBe('real');
  wasCalled(s3, 'send', [expect.any(PutObjectCommand)]).once();
  expect(takeRequests()).toEqual(['PUT /files/a']);
});

const together = overlap(2);
test.concurrent.each(['v1', 'v2'])('concurrent test gets %s', async (tag) => {
  mock(s3);
  intercept(s3, 'send', { resolves: stored(tag) });
  await together();
  expect(await upload('a')).toBe(tag);
  wasCalled(s3, 'send').once();
});

test('afterwards it works as before', async () => {
  expect([await upload('a'), await upload('b', connect())]).toEqual(['real', 'real']);
  expect(takeRequests()).toEqual(['PUT /files/a', 'PUT /files/b']);
});
