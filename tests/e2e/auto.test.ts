// router/auto in real pi: which model each prompt reaches.
import assert from "node:assert/strict";
import { test } from "node:test";
import { type Setup, startRig, until } from "./rig.ts";

const DESIGN = "Design the architecture for a ticketing platform and weigh the trade-offs";
const QUESTION = "Where is the session cookie set, and what does it contain?";
const SIMPLE = "Rename the variable cnt to count in main.c";

/** Scout is small, strategic is large, and the groups between them are medium. */
function threeModels({ config, model, ...rest }: Setup & { config?: object; model?: object } = {}): Setup {
	const priced = (input: number) => {
		const cost = { input, output: input * 5, cacheRead: input / 10, cacheWrite: input * 1.25 };
		return { models: [{ id: "m", reasoning: true, contextWindow: 400_000, cost, ...model }] };
	};
	const model_metrics = { "small/m": { gdpval: 1000 }, "medium/m": { gdpval: 1300 }, "large/m": { gdpval: 1600 } };
	const providers = { small: priced(1), medium: priced(3), large: priced(10) };
	return { group: "auto", providers, config: { model_metrics, ...config }, ...rest };
}

test("each prompt reaches the model for its task, and /router cost shows the saving", async (t) => {
	const rig = await startRig(t, threeModels());
	const pi = await rig.rpc();
	for (const prompt of ["hello", DESIGN, "yes", SIMPLE, QUESTION, `HINT: use strategic\n${SIMPLE}`]) {
		await pi.prompt(prompt);
	}
	assert.equal(rig.order(), "medium large large medium small large");
	assert.match((await pi.prompt("/router cost")).notices.join("\n"), /Saved/);
});

test("'go on' after a side question returns to the work, also after a restart", async (t) => {
	const rig = await startRig(t, threeModels());
	await rig.expectAnswer("small", DESIGN, QUESTION);
	await rig.expectAnswer("large", "--continue", "go on");
});

test("a question that interrupts work stays with the model that is doing it", async (t) => {
	const rig = await startRig(t, threeModels({ script: (_, all) => (all.length === 1 ? { end: "stall" } : undefined) }));
	const pi = await rig.rpc();
	await pi.send("prompt", { message: DESIGN });
	await until(() => rig.requests.length === 1, "the first request");
	await pi.send("abort");
	await pi.waitFor("agent_settled");
	await pi.prompt(QUESTION);
	await pi.prompt(QUESTION);
	assert.equal(rig.order(), "large large small");
});

test("a question that steers a tool loop stays with its model", async (t) => {
	const steered = Promise.withResolvers<void>();
	const script = async (_, all) => {
		if (all.length > 1) return undefined;
		await steered.promise;
		return { tool: ["bash", { command: "true" }] };
	};
	const rig = await startRig(t, threeModels({ script }));
	const pi = await rig.rpc();
	await pi.send("prompt", { message: DESIGN });
	await until(() => rig.requests.length === 1, "the first request");
	await pi.send("steer", { message: QUESTION });
	steered.resolve();
	await pi.waitFor("agent_settled");
	assert.equal(rig.order(), "large large");
	assert.match(JSON.stringify(rig.requests[1].messages.at(-1)), /session cookie/);
});

test("failing tool calls move the task up, with a notice, and no other session with it", async (t) => {
	const script = (_, all) => (all.length <= 3 ? { tool: ["bash", { command: `exit ${all.length}` }] } : undefined);
	const rig = await startRig(t, threeModels({ script }));
	const pi = await rig.rpc();
	const { notices } = await pi.prompt(QUESTION);
	assert.equal(rig.order(), "small small small medium");
	assert.match(notices.join("\n"), /Moving up from scout to operational/);
	await pi.prompt("still wrong");
	await pi.prompt("still wrong");
	await pi.send("new_session");
	await pi.send("set_model", { provider: "router", modelId: "auto" });
	await pi.prompt("go on");
	assert.equal(rig.order(4), "medium large medium");
});

test("a category's thinking level yields to the user's", async (t) => {
	const rig = await startRig(t, threeModels({ config: { dynamic: { category_thinking: { design: "high" } } } }));
	const pi = await rig.rpc();
	await pi.prompt(DESIGN);
	await pi.prompt(SIMPLE);
	await pi.send("set_thinking_level", { level: "low" });
	await pi.prompt(DESIGN);
	assert.deepEqual(
		rig.requests.map(({ body }) => body.reasoning_effort),
		["high", "medium", "low"],
	);
});

test("the prompt cache of a routed model is kept warm", async (t) => {
	// pi refreshes a cache ten seconds before it expires.
	const setup = threeModels({ model: { promptCache: { short: 11 } }, script: () => ({ text: "ok", input: 150_000 }) });
	const rig = await startRig(t, setup);
	await (await rig.rpc()).prompt(DESIGN);
	const refresh = await until(() => rig.requests[1], "a refresh");
	assert.equal(refresh.provider, "large");
	assert.deepEqual(refresh.messages, rig.requests[0].messages);
	assert.equal(refresh.body.max_completion_tokens ?? refresh.body.max_tokens, 1);
});
