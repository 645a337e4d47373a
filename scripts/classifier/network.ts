// The network of core/src/task/network.cpp: a row of numbers for each word, filters over three words at a time, and
// class scores from each filter's strongest and mean response.

export interface Word {
	id: number;
	marks: number[];
}

export interface Shape {
	classes: number;
	/** Numbers for each word. */
	width: number;
	filters: number;
}

export const MARKS = 64;

/** Each is a table, row by row. */
export interface Layers {
	/** A row for each word of the vocabulary, then one for every other word. */
	words: Float64Array;
	marks: Float64Array;
	filters: Float64Array;
	biases: Float64Array;
	strongest: Float64Array;
	mean: Float64Array;
}

export interface Network {
	shape: Shape;
	/** From a word's id to its row, in ascending order. */
	vocabulary: Map<number, number>;
	layers: Layers;
}

/** A word as rows of the tables. */
export interface Input {
	row: number;
	marks: number[];
}

/** What one prompt gave at each layer. */
interface Pass {
	numbers: Float64Array;
	/** By filter, then by word. */
	responses: Float64Array;
	strongestAt: Int32Array;
	means: Float64Array;
	scores: Float64Array;
}

export function emptyLayers({ classes, width, filters }: Shape, words: number): Layers {
	return {
		words: new Float64Array((words + 1) * width),
		marks: new Float64Array(MARKS * width),
		filters: new Float64Array(filters * 3 * width),
		biases: new Float64Array(filters),
		strongest: new Float64Array(filters * classes),
		mean: new Float64Array(filters * classes),
	};
}

export function inputsOf({ vocabulary }: Network, words: Word[]): Input[] {
	return words.map(({ id, marks }) => ({ row: vocabulary.get(id) ?? vocabulary.size, marks }));
}

export function forward({ shape: { classes, width, filters }, layers }: Network, inputs: Input[]): Pass {
	const count = inputs.length;
	const numbers = new Float64Array((count + 2) * width);
	for (const [at, { row, marks }] of inputs.entries()) {
		for (let i = 0; i < width; i++) {
			let sum = layers.words[row * width + i];
			for (const mark of marks) sum += layers.marks[mark * width + i];
			numbers[(at + 1) * width + i] = sum;
		}
	}
	const responses = new Float64Array(filters * count);
	const strongestAt = new Int32Array(filters);
	const means = new Float64Array(filters);
	const scores = new Float64Array(classes);
	const span = 3 * width;
	const weights = layers.filters;
	for (let filter = 0; filter < filters; filter++) {
		let strongest = 0;
		for (let at = 0; at < count; at++) {
			let response = layers.biases[filter];
			for (let i = 0; i < span; i++) response += numbers[at * width + i] * weights[filter * span + i];
			if (response <= 0) continue;
			responses[filter * count + at] = response;
			means[filter] += response / count;
			if (response > strongest) [strongest, strongestAt[filter]] = [response, at];
		}
		for (let c = 0; c < classes; c++) {
			scores[c] +=
				strongest * layers.strongest[filter * classes + c] + means[filter] * layers.mean[filter * classes + c];
		}
	}
	return { numbers, responses, strongestAt, means, scores };
}

/** Adds to `slopes` how the loss moves with each weight, given how it moves with each score. */
export function backward(network: Network, inputs: Input[], pass: Pass, errors: Float64Array, slopes: Layers): void {
	const { classes, width, filters } = network.shape;
	const { layers } = network;
	const { numbers, responses, strongestAt, means } = pass;
	const count = inputs.length;
	const span = 3 * width;
	const byNumber = new Float64Array(numbers.length);
	for (let filter = 0; filter < filters; filter++) {
		let byStrongest = 0;
		let byMean = 0;
		for (let c = 0; c < classes; c++) {
			const index = filter * classes + c;
			byStrongest += errors[c] * layers.strongest[index];
			byMean += errors[c] * layers.mean[index];
			slopes.strongest[index] += errors[c] * responses[filter * count + strongestAt[filter]];
			slopes.mean[index] += errors[c] * means[filter];
		}
		for (let at = 0; at < count; at++) {
			if (responses[filter * count + at] === 0) continue;
			const slope = byMean / count + (at === strongestAt[filter] ? byStrongest : 0);
			slopes.biases[filter] += slope;
			for (let i = 0; i < span; i++) {
				slopes.filters[filter * span + i] += slope * numbers[at * width + i];
				byNumber[at * width + i] += slope * layers.filters[filter * span + i];
			}
		}
	}
	for (const [at, { row, marks }] of inputs.entries()) {
		for (let i = 0; i < width; i++) {
			const slope = byNumber[(at + 1) * width + i];
			slopes.words[row * width + i] += slope;
			for (const mark of marks) slopes.marks[mark * width + i] += slope;
		}
	}
}
