// Scores the built classifier on prompts that it was not trained on.
// Usage: node scripts/classifier/measure.ts LABELLED.jsonl
import { loadCore } from "../../ts/node/load.ts";
import { labelledExamples } from "./examples.ts";
import { confusion, keywordGuess, summary } from "./report.ts";

if (process.argv.length !== 3) {
	console.error("usage: node scripts/classifier/measure.ts LABELLED.jsonl");
	process.exit(2);
}

const core = await loadCore();
const examples = labelledExamples(process.argv[2]);
const byKeyword = examples.map((example) => ({ ...example, guess: keywordGuess(example.prompt) }));
const built = examples.map((example) => ({ ...example, guess: core.call("classify", example).category }));
console.log(summary("Keyword lists", byKeyword));
console.log(summary("The built classifier", built));
console.log(confusion(built));
