import { PrismaClient } from '@prisma/client';
import { any, double, intercept, mock, TestBed, wasCalled } from 'syringe';
import { Census, emails, publish, titlesBy } from './app/blog';
import * as Db from './app/prisma';
import { prisma } from './app/prisma';
import { overlap } from './support/overlap';
import { takeRequests } from './support/servers';

const ada = { id: 1, email: 'ada@example.com' };
const post = { id: 1, title: 'Notes', authorId: 1 };

afterAll(() => prisma.$disconnect());

test.each([
  ['the client', prisma],
  ['its module', Db],
])('mock(%s), then intercept', async (_, target) => {
  mock(target);
  intercept(prisma.user, 'findMany', { resolves: [ada] });
  expect(await emails()).toEqual([ada.email]);
  expect([await prisma.post.deleteMany(), await prisma.$queryRaw`select 1`]).toEqual([undefined, undefined]);
  wasCalled(prisma.post, 'deleteMany').once();
});

test('intercept alone, with a result that the arguments shape', async () => {
  intercept(prisma.user, 'findUnique', [{ where: { id: 1 }, include: any }], {
    resolves: { ...ada, posts: [post] },
  });
  expect(await titlesBy(1)).toEqual(['Notes']);
});

test('a selection has fewer fields', async () => {
  intercept(prisma.user, 'findMany', [{ select: { email: true } }], { resolves: [{ email: ada.email }] });
  expect(await prisma.user.findMany({ select: { email: true } })).toEqual([{ email: ada.email }]);
  // @ts-expect-error no such method
  expect(() => intercept(prisma.user, 'findAll', { resolves: [] })).toThrow('findAll');
});

test('a transaction', async () => {
  mock(prisma);
  intercept(prisma, '$transaction', (work: (tx: PrismaClient) => Promise<unknown>) => work(prisma));
  intercept(prisma.post, 'create', [{ data: { title: 'Notes', authorId: any } }], { resolves: post });
  expect(await publish('Notes')).toBe(post);
});

test('a fake', async () => {
  mock(prisma, { with: { user: { findMany: async () => [ada] } } });
  expect([await emails(), await prisma.user.count()]).toEqual([[ada.email], undefined]);
});

test.each([
  ['the client', () => double(prisma)],
  ['its type', () => double<PrismaClient>()],
])('a double of %s', async (_, make) => {
  const db = make();
  db.user.findMany.mockResolvedValue([ada]);
  expect([await emails(db), await db.post.count()]).toEqual([[ada.email], undefined]);
});

test('a test bed', async () => {
  const { unit, unitRef } = await TestBed.solitary(Census).compile();
  unitRef.get(PrismaClient).user.count.mockResolvedValue(2);
  expect(await unit.count()).toBe(2);
});

test('a spy lets the query through', async () => {
  mock(prisma, { noAutoMock: true });
  await expect(emails()).rejects.toThrow('The real database');
  wasCalled(prisma.user, 'findMany').once();
  expect(takeRequests()).toEqual(['postgres']);
});

const together = overlap(2);
test.concurrent.each(['ada', 'bob'])('concurrent test gets %s', async (email) => {
  mock(prisma);
  intercept(prisma.user, 'findMany', { resolves: [{ id: 1, email }] });
  await together();
  expect(await emails()).toEqual([email]);
  wasCalled(prisma.user, 'findMany').once();
});

test('afterwards it works as before', async () => {
  for (const query of [emails, () => titlesBy(1), () => publish('Notes')]) {
    await expect(query()).rejects.toThrow('The real database');
    expect(takeRequests()).toEqual(['postgres']);
  }
});
