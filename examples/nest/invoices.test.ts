import { randomUUID } from 'node:crypto';
import { NotFoundException } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { intercept, TestBed, wasCalled, type Mocked } from 'syringe';
import { InvoiceModule, InvoiceService, OrderRepository, VAT_RATE } from './invoices';

let service: InvoiceService;
let orders: Mocked<OrderRepository>;

beforeAll(async () => {
  const { unit, unitRef } = await TestBed.solitary(InvoiceService).mock(VAT_RATE).final(0.5).compile();
  service = unit;
  orders = unitRef.get(OrderRepository);
});

test.concurrent('mocks a constructor dependency and a direct import in one test', async () => {
  orders.totalOf.mockResolvedValue(10);
  intercept(randomUUID, { returns: '1-2-3-4-5' });

  expect(await service.issue(7)).toEqual({ id: '1-2-3-4-5', due: 15 });

  wasCalled(orders, 'totalOf', [7]).once();
});

test.concurrent('shares the bed with a test that has no order', async () => {
  await expect(service.issue(8)).rejects.toThrow(NotFoundException);
});

test.concurrent("reaches a provider that Nest's own container built", async () => {
  const container = await Test.createTestingModule({ imports: [InvoiceModule] }).compile();
  intercept(container.get(OrderRepository), 'totalOf', [2], { resolves: 40 });

  expect(await container.get(InvoiceService).issue(2)).toMatchObject({ due: 50 });
});
