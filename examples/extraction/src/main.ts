import { flags } from './flags';
import { preview } from './preview';
import { startService } from './service';

const PAGE = '<h1>Tides turn twice a day.</h1><p>The moon does most of the work.</p>';

async function main(): Promise<void> {
  const service = await startService();
  try {
    console.log(await preview(service.url, PAGE));
    flags.add('sentence-summaries');
    console.log(await preview(service.url, PAGE));
    console.log(`requests: ${service.requests()}`);
  } finally {
    service.stop();
  }
}

main();
