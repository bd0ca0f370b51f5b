import { Avatar, Badge, Field, useUser } from './widgets';

export function Profile() {
  const user = useUser();
  return (
    <p>
      {user.name}
      <Avatar size={2} />
      <Badge />
      <Field />
    </p>
  );
}
