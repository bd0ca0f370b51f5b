import axios, { type AxiosInstance } from 'axios';
import { beforeLoad, double, intercept, mock, wasCalled } from 'syringe';
import * as Db from '../../examples/express/db';

const http = beforeLoad(() => {
  const http = double<AxiosInstance>();
  intercept(axios, 'create', { returns: http });
  return http;
});
intercept(http, 'get', ['/users/7'], { resolves: { data: { name: 'Ada' } } });
// @ts-expect-error the result keeps its type
intercept(http, 'got', { returns: 1 });

mock(Db, { load: false });
mock(Db, { load: false, with: { ORDERS: 'orders', pool: { totalCount: 1 }, onlyInTheFake: 1 } });
// @ts-expect-error a name that the module has keeps its type
mock(Db, { load: false, with: { ORDERS: 1 } });
// @ts-expect-error a module that loads has no other names
mock(Db, { load: true, with: { onlyInTheFake: 1 } });

wasCalled(axios, 'create').inSetUp().once();
export const baseUrl: string | undefined = wasCalled(axios, 'create').inSetUp().calls[0][0]?.baseURL;
// @ts-expect-error it narrows a check only once
wasCalled(axios, 'create').inSetUp().inSetUp();
