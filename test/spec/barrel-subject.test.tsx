import { renderToStaticMarkup } from 'react-dom/server';
import { intercept, mock, wasCalled } from 'syringe';
import * as Till from './app/till';
import { Cart, Receipt } from './app/till/cart';
import * as Checkout from './app/till/checkout';
import { checkout, doubled } from './app/till/checkout';
import * as Tracking from './app/till/track';
import { track } from './app/till/track';
import { expectedWarnings, meeting } from './support';

expectedWarnings();

test('what a test imports from elsewhere and calls runs for real, with its own helpers', () => {
  mock(Till);
  expect(checkout()).toEqual([7, undefined]);
  wasCalled(Till, 'track', ['checkout']).once();
});

test('so does what it renders', () => {
  mock(Till, { with: { track: () => 'fake' } });
  expect(renderToStaticMarkup(<Receipt />)).toBe('<p>fake!</p>');
});

test('so does a function of its own file that the subject wraps', () => {
  mock(Till);
  expect(doubled()).toBe(14);
});

test('and a class that it extends', () => {
  mock(Till);
  expect(new (class extends Cart {})().pay()).toEqual([1, undefined]);
});

describe('and what it builds', () => {
  let cart: Cart;
  beforeEach(() => void (cart = new Cart()));

  test.each([1, 2])('even before the mock is made (%d)', () => {
    mock(Till);
    expect(cart.pay()).toEqual([1, undefined]);
  });
});

describe('it may run the subject', () => {
  mock(Till);
  afterEach(() => wasCalled(Till, 'track').once());

  test('under another name', () => {
    const run = checkout;
    run();
  });

  test('destructured', () => {
    const { checkout: run } = Checkout;
    run();
  });

  test('bound', () => void checkout.bind(null)());

  test("as an array's callback", () => [1].forEach(checkout));

  test('to see whether it throws', () => expect(checkout).not.toThrow());

  test('as a wrapper', () => {
    const render = ({ wrapper: Wrapper }) => renderToStaticMarkup(<Wrapper />);
    render({ wrapper: Receipt });
  });
});

test('what it only checks is mocked, under another name too', () => {
  mock(Till);
  const tracked = track;
  expect(tracked('direct')).toBeUndefined();
  wasCalled(tracked).once();
  expect(track).toHaveBeenCalledTimes(1);
});

test('what it calls through the barrel is mocked', () => {
  mock(Till);
  expect(Till.checkout()).toBeUndefined();
});

test('so is what it names in a verb', () => {
  mock(Till);
  expect(track('direct')).toBeUndefined();
  wasCalled(track).once();
});

test('or imports from a module that it mocks too', () => {
  mock(Tracking);
  mock(Till);
  expect(track('direct')).toBeUndefined();
});

test('or gives an answer', () => {
  mock(Till, { with: { checkout: () => [0] } });
  expect(checkout()).toEqual([0]);
});

describe('under one mock for all', () => {
  mock(Till);
  const arrived = meeting(2);

  test.concurrent('one test has a subject', async () => {
    checkout();
    await arrived();
    expect(checkout()).toEqual([7, undefined]);
  });

  test.concurrent('that is a collaborator in another', async () => {
    intercept(Till, 'track', { returns: 'fake' });
    await arrived();
    expect(new Cart().pay()).toEqual([1, undefined]);
  });
});
