import type { Ask, Category, CloudQuestion, OllamaQuestion, Task, TaskPlan } from "./calls/task.ts";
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
export class TaskPlanner {
	readonly #core: Core;
	readonly #host: Pick<Host, "fetch" | "clock">;
	/** When each Ollama server, or model on one, was found missing. */
	readonly #missedAt = new Map<string, number>();
	/** How many deadlines in a row have passed without a verdict, and when the last did. */
	#late = { times: 0, at: 0 };

	constructor(core: Core, host: Pick<Host, "fetch" | "clock">) {
		this.#core = core;
		this.#host = host;
	}

	async plan(options: PlanOptions): Promise<TaskPlan> {
		const { prompt, hasImage, previous, interrupts, askCloud } = options;
		const args = { prompt, has_image: hasImage, previous, interrupts, offline: options.offline || !askCloud };
		const { ask, ...plan } = this.#core.call("task", args);
		const verdict = ask && !options.signal?.aborted ? await this.#firstVerdict(ask, options) : null;
		return verdict ? this.#core.call("task", { ...args, verdict }) : plan;
	}

	/** A slow model keeps its chance while the next is asked, so it neither blocks the chain nor is cut short. */
	async #firstVerdict(ask: Ask, options: PlanOptions): Promise<Category | null> {
		const { clock } = this.#host;
		if (this.#late.times >= ask.patience && clock.now() - this.#late.at < ask.look_again_ms) return null;
		const settled = new AbortController();
		const signal = options.signal ? AbortSignal.any([options.signal, settled.signal]) : settled.signal;
		const deadline = clock.now() + ask.deadline_ms;
		const over = clock.sleep(ask.deadline_ms, signal).then(() => {
			if (!signal.aborted) this.#late = { times: this.#late.times + 1, at: clock.now() };
			settled.abort();
		});
		let verdict: Category | null = null;
		const answers: Promise<void>[] = [];
		for (const question of ask.questions) {
			if (signal.aborted) break;
			if (question.via === "ollama" && this.#isMissing(question, ask)) continue;
			const reply = question.via === "ollama" ? this.#askOllama(question, signal) : askCloud(question, options, signal);
			const answer = reply.then((text) => {
				if (signal.aborted) return;
				verdict = this.#core.call("verdict", { reply: text }).category;
				if (verdict) settled.abort();
			});
			answers.push(answer);
			await Promise.race([answer, clock.sleep(Math.max(0, deadline - clock.now()) / 2, signal)]);
		}
		await Promise.race([Promise.all(answers), over]);
		settled.abort();
		if (verdict) this.#late.times = 0;
		return verdict;
	}

	#isMissing(question: OllamaQuestion, ask: Ask): boolean {
		const since = this.#host.clock.now() - ask.look_again_ms;
		return [question.url, modelKey(question)].some((key) => (this.#missedAt.get(key) ?? -Infinity) > since);
	}

	async #askOllama(question: OllamaQuestion, signal: AbortSignal): Promise<string> {
		const { fetch, clock } = this.#host;
		try {
			const headers = { "content-type": "application/json" };
			const response = await fetch(question.url, { method: "POST", headers, body: question.body, signal });
			if (response.status === 404) this.#missedAt.set(modelKey(question), clock.now());
			const text = await response.text().catch(() => "");
			return response.ok ? text : "";
		} catch {
			if (!signal.aborted) this.#missedAt.set(question.url, clock.now());
			return "";
		}
	}
}

function modelKey(question: OllamaQuestion): string {
	return `${question.url} ${question.model}`;
}

async function askCloud(question: CloudQuestion, options: PlanOptions, signal: AbortSignal): Promise<string> {
	try {
		return (await options.askCloud?.(question, signal)) ?? "";
	} catch {
		return "";
	}
}
