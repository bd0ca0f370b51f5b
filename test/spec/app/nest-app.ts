import 'reflect-metadata';
import { forwardRef, Inject, Injectable, Optional } from '@nestjs/common';

export const CONFIG = Symbol('CONFIG');

@Injectable()
export class Audit {
  log(line: string): unknown {
    return line;
  }
}

@Injectable()
export class Orders {
  constructor(
    readonly audit: Audit,
    @Inject(CONFIG) readonly config: { region: string },
    @Inject('QUEUE') readonly queue: { push(job: string): number },
    @Inject(forwardRef(() => Billing)) readonly billing: { charge(): unknown },
    @Optional() readonly note?: string,
  ) {}
}

@Injectable()
export class Billing {
  constructor(@Inject(forwardRef(() => Orders)) readonly orders: unknown) {}

  charge(): unknown {
    return 'real charge';
  }
}

// As tsc applies a property decorator. Babel adds a third argument, which NestJS takes for a parameter's index.
Inject('METRICS')(Orders.prototype, 'metrics');
