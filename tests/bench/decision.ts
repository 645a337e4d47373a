import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { CatalogModel } from "../../ts/src/index.ts";
import { catalogOf, library } from "./fixtures.ts";
import { alternate, microsEach, ratio, show } from "./measure.ts";

const BILLING_ORDER = ["free", "subscription", "local", "pay_per_token"];

/** The group `operational` as a router in plain TypeScript would resolve it. */
function filterAndSort(models: CatalogModel[], resting: Map<string, number>, tokens: number): string {
	const usable = models.filter((model) => !model.unfit && model.quality !== null);
	const scores = usable.map((model) => model.quality ?? 0).sort((a, b) => a - b);
	const floor = scores[Math.floor(0.5 * (scores.length - 1))];
	const now = Date.now();
	const tier = (model: CatalogModel): number => BILLING_ORDER.indexOf(model.billing ?? "pay_per_token");
	return usable
		.filter((model) => (model.quality ?? 0) >= floor && model.window > tokens && (resting.get(model.model) ?? 0) < now)
		.sort((a, b) => tier(a) - tier(b) || (a.price?.input || 0.01) - (b.price?.input || 0.01))[0].model;
}

export async function decision(rounds: number): Promise<void> {
	const agentDir = mkdtempSync(join(tmpdir(), "signalbox-bench-"));
	try {
		const [alone, shared] = [await library.createSignalbox(), await library.createSignalbox(agentDir)];
		for (const box of [alone, shared]) box.setModels(catalogOf(1000));
		const models = alone.core.call("models", {});
		const resting = new Map<string, number>();
		const ask = (index: number) => ({ group: "operational", context_tokens: 50_000 + index });
		const { events } = alone.core.call("reset", { now: 0 });
		const prompt =
			"The retry logic in fetchUser double-counts failures when two requests overlap. Find out why and fix it.";
		const paste = `${prompt}\n`.repeat(10_000);
		const us = await alternate(rounds, {
			baseline: () => microsEach(200, (index) => filterAndSort(models, resting, 50_000 + index)),
			alone: () => microsEach(5000, (index) => alone.decide(ask(index))),
			shared: () => microsEach(5000, (index) => shared.decide(ask(index))),
			reranked: () =>
				microsEach(200, (index) => {
					alone.record(events);
					alone.decide(ask(index));
				}),
			classify: () => microsEach(1000, () => alone.core.call("classify", { prompt })),
			paste: () => microsEach(10, () => alone.core.call("classify", { prompt: paste })),
		});
		const against = (samples: number[]): string => `${ratio(samples, us.baseline).toFixed(3)} of the baseline`;
		console.log("A decision at 1,000 models, through the wrapper");
		show("baseline: filter and sort in TypeScript", us.baseline, "µs");
		show("Signalbox", us.alone, "µs", against(us.alone));
		show("Signalbox, looking at the journal's file first", us.shared, "µs", against(us.shared));
		show("Signalbox, ranking anew after a change of health", us.reranked, "µs", against(us.reranked));
		show("classifying a prompt", us.classify, "µs");
		show("classifying a megabyte of prose", us.paste, "µs");
		const wasm = readFileSync(new URL("../../dist/signalbox.wasm", import.meta.url));
		console.log("Size");
		show("the wasm, gzipped", gzipSync(wasm, { level: 9 }).length / 1000, "KB");
	} finally {
		rmSync(agentDir, { recursive: true });
	}
}
