export const userName = () => 'real';
