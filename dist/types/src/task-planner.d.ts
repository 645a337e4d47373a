import type { CloudQuestion, Task, TaskPlan } from "./calls/task.ts";
import type { Core } from "./core.ts";
import type { Host } from "./host.ts";
/** Sends one question to a cloud model, and gives the text of its answer. It may throw. */
export type AskCloud = (question: CloudQuestion, signal: AbortSignal) => Promise<string>;
export interface PlanOptions {
    prompt: string;
    hasImage?: boolean;
    /** The last task of the same conversation. */
    previous?: Task;
    /** The prompt cut into the work on `previous`: it steers a tool loop, or follows an abort. */
    interrupts?: boolean;
    /** Ends the wait for a model; the built-in answer then stands. */
    signal?: AbortSignal;
    askCloud?: AskCloud;
    /** No cloud model is asked. */
    offline?: boolean;
}
/** Settles each prompt's task, asking models when the core wants that. Keep one: it remembers who was absent. */
export declare class TaskPlanner {
    #private;
    constructor(core: Core, host: Pick<Host, "fetch" | "clock">);
    plan(options: PlanOptions): Promise<TaskPlan>;
}
