/** The program that `Isolation` starts. */
import { enableCompileCache } from 'node:module';
import { serveTasks } from './serve.ts';
import { TASKS } from './tasks.ts';

enableCompileCache();
serveTasks(TASKS);
