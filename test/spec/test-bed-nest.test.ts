import { TestBed } from 'syringe';
import { Audit, Billing, CONFIG, Orders } from './app/nest-app';

describe('NestJS classes', () => {
  test('classes, tokens, forward references, optional parameters and properties', async () => {
    const { unit, unitRef } = await TestBed.solitary(Orders).mock(CONFIG).final({ region: 'eu' }).compile();
    unitRef.get('QUEUE').push.mockReturnValue(1);
    expect([unit.config.region, unit.queue.push('job'), unit.billing.charge(), unit.note]).toEqual([
      'eu',
      1,
      undefined,
      undefined,
    ]);
    expect(unit.audit).toBe(unitRef.get(Audit));
    expect(unit.billing).toBe(unitRef.get(Billing));
    expect(unit.metrics).toBe(unitRef.get('METRICS'));
  });

  test('a forward reference can be exposed', async () => {
    const { unit, unitRef } = await TestBed.sociable(Orders).expose(Billing).compile();
    expect(unit.billing.charge()).toBe('real charge');
    expect(unit.billing.orders).toBe(unitRef.get(Orders));
  });
});
