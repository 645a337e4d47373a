// Each group is a model of pi's. Routing one settles the task and hands pi a lane, which does the rest.
import type { ModelThinkingLevel } from "@earendil-works/pi-ai";
import type { ExtensionContext, ModelRoute, ModelRouteRequest } from "@earendil-works/pi-coding-agent";
import type { RouteRequest } from "../src/calls/routing.ts";
import { Journey } from "../src/journey.ts";
import { lastAnswer } from "./conversation.ts";
import type { Lanes } from "./lanes.ts";
import { ROUTER } from "./modules.ts";
import type { Runtime } from "./runtime.ts";
import { Tasks } from "./tasks.ts";

const THINKING_LEVELS: ModelThinkingLevel[] = ["off", "minimal", "low", "medium", "high", "xhigh", "max"];
const DEEP_THINKING: ModelThinkingLevel[] = ["high", "xhigh", "max"];

export function registerGroups(runtime: Runtime, lanes: Lanes): void {
	const { pi, session } = runtime;
	const tasks = new Tasks(runtime);
	/** A group that is selected in the middle of a turn chooses at once, and does not stay with the last model. */
	let reselected = false;
	pi.on("model_select", () => {
		reselected = true;
	});

	/** A config that was never good hides the user's groups, and must not block their prompts. */
	function groupFor(id: string): string {
		const { broken, source, settings } = runtime.config.current;
		return broken && source === "built_in" && !settings.groups.some(({ name }) => name === id) ? "auto" : id;
	}

	async function route(id: string, asked: ModelRouteRequest, ctx: ExtensionContext): Promise<ModelRoute> {
		await runtime.prepare(ctx);
		const group = groupFor(id);
		await lanes.beKnownTo(ctx.modelRegistry);
		const { messages, reason } = asked;
		const resumed = reason === "direct" ? undefined : lanes.takeBroken(group);
		if (!resumed && reason === "user") await tasks.begin(group, messages, asked.signal);
		const escalated = !resumed && reason === "continuation" && tasks.escalate(group, messages);
		const task = tasks.current(group);
		const thinkingLevel = reason === "direct" ? asked.thinkingLevel : tasks.thinking(task, asked.thinkingLevel);
		if (resumed) return { model: lanes.open(resumed, messages), thinkingLevel };

		const anew = escalated || (reselected && reason === "continuation");
		if (reason !== "direct") reselected = false;
		const answer = lastAnswer(messages);
		const request: RouteRequest = {
			...session.request(group),
			reason: anew ? "user" : reason,
			task,
			deep_thinking: DEEP_THINKING.includes(thinkingLevel),
			previous: answer && (escalated || !anew) ? `${answer.provider}/${answer.model}` : undefined,
			previous_at: answer && Math.max(answer.timestamp + (answer.durationMs ?? 0), session.warmedAt),
		};
		const journey = new Journey(runtime.box, request);
		const trip = { at: Date.now(), group, resolved: group, request: journey.request, attempts: [] };
		return { model: lanes.open({ journey, trip }, messages), thinkingLevel };
	}

	let registered: string[] = [];
	const register = (): void => {
		const offered = runtime.settings.groups.filter(({ hidden }) => !hidden).map(({ name }) => name);
		// The selected one counts even when the config lacks it, so that its prompt is told what there is instead.
		const selected = runtime.ctx?.model?.provider === ROUTER ? [runtime.ctx.model.id] : [];
		const names = [...new Set(["auto", ...offered, ...selected])];
		for (const name of registered) {
			if (names.includes(name)) continue;
			pi.unregisterVirtualModel(ROUTER, name);
			lanes.close(name);
		}
		for (const id of names.filter((name) => !registered.includes(name))) {
			pi.registerVirtualModel({
				provider: ROUTER,
				id,
				name: `Router: ${id}`,
				thinkingLevels: THINKING_LEVELS,
				// Routing starts by replacing a core that has trapped, so a second try may well work.
				route: (asked, ctx) =>
					route(id, asked, ctx).catch((error) =>
						runtime.box.core.trapped ? route(id, asked, ctx) : Promise.reject(error),
					),
			});
		}
		registered = names;
	};
	register();
	runtime.events.on("config", register);
	pi.on("model_select", register);
	pi.on("session_start", (_event, ctx) => {
		runtime.ctx = ctx;
		register();
	});
}
