import type { Message, ModelThinkingLevel } from "@earendil-works/pi-ai";
import type { Task } from "../src/calls/task.ts";
import { uniqueId } from "../src/journey.ts";
import { type AskCloud, TaskPlanner } from "../src/task-planner.ts";
import { askAside } from "./aside.ts";
import { interruptsWork, latestPrompt, latestToolResults, textOf } from "./conversation.ts";
import type { Runtime } from "./runtime.ts";

/** Keeps the session's task in step with its prompts and tool results, for the groups that read one. */
export class Tasks {
	readonly #runtime: Runtime;
	readonly #planner: TaskPlanner;
	#typed: string | undefined;
	#userChoseThinking = process.argv.some((arg) => /^--thinking\b|^router\/.+:\w+$/.test(arg));

	constructor(runtime: Runtime) {
		this.#runtime = runtime;
		this.#planner = new TaskPlanner(runtime.box.core, runtime.box.host);
		runtime.pi.on("before_agent_start", (event) => {
			this.#typed = event.messageType === "user" ? event.prompt : undefined;
		});
		runtime.pi.on("thinking_level_select", () => {
			this.#userChoseThinking = true;
		});
		// Changing the model resets the level, which is no choice of the user's.
		runtime.pi.on("model_select", () => {
			this.#userChoseThinking = false;
		});
	}

	current(group: string): Task | undefined {
		return this.#readsTask(group) ? this.#runtime.session.task : undefined;
	}

	async begin(group: string, messages: readonly Message[], signal: AbortSignal | undefined): Promise<void> {
		const { session, box } = this.#runtime;
		session.promptId = uniqueId();
		if (!this.#readsTask(group)) return;
		const { prompt, hasImage } = latestPrompt(messages, this.#typed);
		const previous = session.task;
		const interrupts = interruptsWork(messages);
		if (this.#methodOf(group) !== "dynamic") {
			const { task } = box.core.call("task", { prompt, has_image: hasImage, previous, interrupts });
			return session.setTask({ ...task, model: "", thinking: "" });
		}
		const offline = Boolean(process.env.PI_OFFLINE);
		const askCloud = this.#askCloud;
		const plan = await this.#planner.plan({ prompt, hasImage, previous, interrupts, signal, offline, askCloud });
		session.setTask(plan.task);
		if (plan.notice) this.#runtime.events.emit("notice", plan.notice, "warning");
	}

	/** Says whether the last tool results moved the task up a group. */
	escalate(group: string, messages: readonly Message[]): boolean {
		const { session, box, events } = this.#runtime;
		if (this.#methodOf(group) !== "dynamic" || !session.task) return false;
		const results = latestToolResults(messages);
		if (results.length === 0) return false;
		const { task, notice } = box.core.call("escalate", { task: session.task, results });
		session.setTask(task, Boolean(notice));
		if (notice) events.emit("notice", notice, "warning");
		return Boolean(notice);
	}

	/** The category's level, unless the user has left pi's default. */
	thinking(task: Task | undefined, selected: ModelThinkingLevel): ModelThinkingLevel {
		if (!task?.thinking || this.#userChoseThinking) return selected;
		const usual = this.#runtime.pi.getSettings().defaultThinkingLevel ?? "medium";
		return selected === usual ? (task.thinking as ModelThinkingLevel) : selected;
	}

	#methodOf(group: string): string | undefined {
		const { groups, auto } = this.#runtime.settings;
		const named = (name: string) => groups.find((each) => each.name.toLowerCase() === name.toLowerCase());
		return (named(group) ?? named(auto))?.method;
	}

	#readsTask(group: string): boolean {
		return ["dynamic", "scored", "pipeline"].includes(this.#methodOf(group) ?? "");
	}

	readonly #askCloud: AskCloud = async ({ model, system, prompt }, signal) => {
		const reply = await askAside(this.#runtime, {
			model,
			system,
			prompt,
			purpose: "classifier",
			maxTokens: 200,
			signal,
		});
		return reply ? textOf(reply) : "";
	};
}
