// Trains the prompt classifier, or measures the training on sources that are left out of it.
// Usage: node scripts/classifier/train.ts LABELLED.jsonl [--write]
// The features and the decision come from the built wasm. Build it before, and again after --write.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { loadCore } from "../../ts/node/load.ts";
import { categories, type Example, labelledExamples, writtenExamples } from "./examples.ts";
import type { Sample } from "./fit-network.ts";
import { type Model, scoresOf, train } from "./model.ts";
import type { Row } from "./regression.ts";
import { confusion, type Guess, keywordGuess, summary } from "./report.ts";
import { linearTables, networkTables } from "./tables.ts";

type Read = Example & Row & Sample;

/** A real prompt says more about real prompts than a written one does. */
const realWeight = 3;
const folds = 5;

const { values, positionals } = parseArgs({ options: { write: { type: "boolean" } }, allowPositionals: true });
if (positionals.length !== 1) {
	console.error("usage: node scripts/classifier/train.ts LABELLED.jsonl [--write]");
	process.exit(2);
}

const core = await loadCore();
const read = (example: Example, weight: number): Read => ({
	...example,
	...core.call("classifier_features", { prompt: example.prompt }),
	label: categories.indexOf(example.category),
	weight,
});
const written = writtenExamples().map((example) => read(example, 1));
const real = labelledExamples(positionals[0]).map((example) => read(example, realWeight));

function guesses(model: Model, rows: Read[]): Guess[] {
	return rows.map((row) => {
		const { category } = core.call("classifier_judge", { prompt: row.prompt, scores: scoresOf(model, row) });
		return { ...row, guess: category };
	});
}

function crossValidate(): void {
	const sources = [...Map.groupBy(real, (row) => row.source).values()].sort((a, b) => b.length - a.length);
	const parts = Map.groupBy(sources, (_, index) => index % folds);
	const leftOut = [...parts.values()].flatMap((part) => {
		const rows = new Set(part.flat());
		return guesses(train([...written, ...real.filter((row) => !rows.has(row))]), [...rows]);
	});
	const byKeyword = real.map((row) => ({ ...row, guess: keywordGuess(row.prompt) }));
	console.log(summary("Keyword lists", byKeyword));
	console.log(summary(`${sources.length} sources, left out in ${parts.size} turns`, leftOut));
	console.log(confusion(leftOut));
}

if (values.write) {
	const { linear, network } = train([...written, ...real]);
	writeFileSync(new URL("../../core/data/prompt_weights.inc", import.meta.url), linearTables(linear));
	writeFileSync(new URL("../../core/data/prompt_network.inc", import.meta.url), networkTables(network));
	console.log(`Wrote the weights of ${linear.size} features and ${network.vocabulary.size} words.`);
} else {
	crossValidate();
}
