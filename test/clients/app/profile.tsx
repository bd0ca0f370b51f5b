import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { fetchProfile, rename } from './profile-api';

export function Profile() {
  const client = useQueryClient();
  const { data, error } = useQuery({ queryKey: ['profile'], queryFn: fetchProfile, retry: false });
  const { mutate } = useMutation({
    mutationFn: rename,
    onSuccess: () => client.invalidateQueries({ queryKey: ['profile'] }),
  });
  return <button onClick={() => mutate('Bob')}>{error?.message ?? data?.name ?? 'Loading'}</button>;
}
