import './check-backend.js';
import { passes } from './our-passes.js';
import { serve } from './serve.js';

await serve(passes);
