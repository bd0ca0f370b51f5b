import { inOrder, intercept, wasCalled } from 'syringe';
import { post } from '../app/comments';
import { format } from '../app/mailer';
import * as Filter from '../app/spam-filter';
import { isSpam } from '../app/spam-filter';
import { label } from '../app/subject';

jest.mock('../app/spam-filter');
beforeEach(() => void jest.resetAllMocks());

describe('an automocked import', () => {
  test('needs no mock() for wasCalled', () => {
    isSpam.mockReturnValue(true);
    expect(post('hi')).toBe('rejected');
    wasCalled(isSpam, ['hi']).once();
    wasCalled(Filter, 'isSpam').once();
  });

  test.each([false, true])('takes its place in inOrder, with an intercept: %s', (isIntercepted) => {
    if (isIntercepted) intercept(isSpam, { returns: true });
    const formatted = intercept(format, { returns: '' });
    label('a');
    isSpam('b');
    inOrder(formatted, isSpam);
    expect(() => inOrder(isSpam, formatted)).toThrow(/order/);
  });
});
