import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import { Inject, Injectable, Module, NotFoundException } from '@nestjs/common';

export const VAT_RATE = 'VAT_RATE';

@Injectable()
export class OrderRepository {
  private readonly totals = new Map([[1, 100]]);

  async totalOf(order: number): Promise<number | undefined> {
    return this.totals.get(order);
  }
}

@Injectable()
export class InvoiceService {
  constructor(
    private readonly orders: OrderRepository,
    @Inject(VAT_RATE) private readonly vatRate: number,
  ) {}

  async issue(order: number): Promise<{ id: string; due: number }> {
    const total = await this.orders.totalOf(order);
    if (total === undefined) throw new NotFoundException(`There is no order ${order}`);
    return { id: randomUUID(), due: total + total * this.vatRate };
  }
}

@Module({ providers: [InvoiceService, OrderRepository, { provide: VAT_RATE, useValue: 0.25 }] })
export class InvoiceModule {}
