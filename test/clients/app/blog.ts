import { PrismaClient } from '@prisma/client';
import { prisma } from './prisma';

export const emails = async (db: PrismaClient = prisma) =>
  (await db.user.findMany()).map(({ email }) => email);
export const titlesBy = async (id: number) =>
  (await prisma.user.findUnique({ where: { id }, include: { posts: true } }))?.posts.map(
    ({ title }) => title,
  );
export const publish = (title: string) =>
  prisma.$transaction((tx) => tx.post.create({ data: { title, authorId: 1 } }));

export class Census {
  constructor(private readonly db: PrismaClient) {}
  count() {
    return this.db.user.count();
  }
}
