import { DeleteObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';

export const connect = () =>
  new S3Client({
    endpoint: process.env.API_URL,
    region: 'eu-west-1',
    forcePathStyle: true,
    defaultsMode: 'standard',
    credentials: { accessKeyId: 'dummy', secretAccessKey: 'dummy' },
  });
export const s3 = connect();

export const upload = async (Key: string, client: S3Client = s3) =>
  (await client.send(new PutObjectCommand({ Bucket: 'files', Key, Body: 'text' })))?.ETag;
export const remove = (Key: string) => s3.send(new DeleteObjectCommand({ Bucket: 'files', Key }));
