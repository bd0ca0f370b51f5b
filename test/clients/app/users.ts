import { User } from './user-model';

export const named = async (name: string, model: typeof User = User) =>
  (await model.find({ name })).map((user) => user.name);
export const newest = async () => (await User.findOne().sort('-_id').lean())?.name;
export const register = (name: string) => new User({ name }).save();
