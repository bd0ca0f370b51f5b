import { forwardRef, memo, useState } from 'react';

export const useUser = () => useState({ name: 'real user' })[0];
export const Avatar = ({ size }: { size: number }) => <i>real avatar {size}</i>;
export const Badge = memo(() => <b>real badge</b>);
export const Field = memo(forwardRef<HTMLElement>((_props, ref) => <u ref={ref}>real field</u>));
