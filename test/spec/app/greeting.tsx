import { useEffect, useState } from 'react';
import { useUser } from './widgets';

export function Greeting() {
  const { name } = useUser();
  const [isReady, setReady] = useState(false);
  useEffect(() => void Promise.resolve().then(() => setReady(true)), []);
  return <p>{isReady ? `Hello ${name}` : 'Loading'}</p>;
}
