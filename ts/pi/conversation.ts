// What the core needs to know of a conversation. Each reading looks only at the end, so none grows with the session.
import type { AssistantMessage, Message } from "@earendil-works/pi-ai";
import type { ToolResult } from "../src/calls/task.ts";

/** As pi estimates when it limits a reply's length. */
export const CHARACTERS_PER_TOKEN = 3.5;
const IMAGE_CHARACTERS = 4800;

const holdsImage = ({ content }: Message): boolean =>
	typeof content !== "string" && content.some(({ type }) => type === "image");

export function textOf({ content }: Pick<Message, "content">): string {
	return typeof content === "string"
		? content
		: content
				.map((part) => (part.type === "text" ? part.text : ""))
				.join("\n")
				.trim();
}

export function estimateTokens(message: Message): number {
	let characters = message.role === "system" ? JSON.stringify([message.sections, message.toolsAdded]).length : 0;
	if (typeof message.content === "string")
		return Math.ceil((characters + message.content.length) / CHARACTERS_PER_TOKEN);
	for (const part of message.content) {
		if (part.type === "text") characters += part.text.length;
		else if (part.type === "thinking") characters += part.thinking.length;
		else characters += part.type === "image" ? IMAGE_CHARACTERS : JSON.stringify(part.arguments ?? {}).length;
	}
	return Math.ceil(characters / CHARACTERS_PER_TOKEN);
}

function isAnswer(message: Message): message is AssistantMessage {
	return message.role === "assistant" && message.stopReason !== "error" && message.stopReason !== "aborted";
}

export const lastAnswer = (messages: readonly Message[]): AssistantMessage | undefined => messages.findLast(isAnswer);

/** The provider's own count at the last answer, plus an estimate of what came since. */
export function contextTokens(messages: readonly Message[]): number {
	// A compaction's summary leads the conversation, and is younger than the counts that it made wrong.
	const summarisedAt = messages.find(({ role }) => role !== "system")?.timestamp ?? 0;
	let tokens = 0;
	for (let index = messages.length - 1; index >= 0; index--) {
		const message = messages[index];
		if (isAnswer(message) && message.timestamp >= summarisedAt) {
			const { totalTokens, input, output, cacheRead, cacheWrite } = message.usage;
			const counted = totalTokens || input + output + cacheRead + cacheWrite;
			if (counted > 0) return tokens + counted;
		}
		tokens += estimateTokens(message);
	}
	return tokens;
}

/** Knows whether a conversation holds an image, looking at each message once. */
export class ImageWatch {
	#seen = 0;
	#lastSeenAt: number | undefined;
	#found = false;

	check(messages: readonly Message[]): boolean {
		if (messages[this.#seen - 1]?.timestamp !== this.#lastSeenAt) [this.#seen, this.#found] = [0, false];
		this.#found ||= messages.slice(this.#seen).some(holdsImage);
		this.#seen = messages.length;
		this.#lastSeenAt = messages.at(-1)?.timestamp;
		return this.#found;
	}
}

function sinceLastReply(messages: readonly Message[]): readonly Message[] {
	return messages.slice(messages.findLastIndex(({ role }) => role === "assistant") + 1);
}

/** `typed` is the prompt as pi last reported it: extensions' own messages reach the model as the user's too. */
export function latestPrompt(
	messages: readonly Message[],
	typed: string | undefined,
): { prompt: string; hasImage: boolean } {
	const fresh = sinceLastReply(messages).filter(({ role }) => role === "user");
	const message = fresh.findLast((each) => textOf(each) === typed?.trim()) ?? fresh.at(-1);
	return { prompt: message ? textOf(message) : "", hasImage: fresh.some(holdsImage) };
}

/** Whether the latest prompt steers a tool loop or follows an abort. */
export function interruptsWork(messages: readonly Message[]): boolean {
	const reply = messages.findLast((message) => message.role === "assistant");
	return reply?.stopReason === "toolUse" || reply?.stopReason === "aborted";
}

/** The results of the last reply's tool calls. */
export function latestToolResults(messages: readonly Message[]): ToolResult[] {
	const calls = lastAnswer(messages)?.content.filter((part) => part.type === "toolCall") ?? [];
	return sinceLastReply(messages).flatMap((message) => {
		if (message.role !== "toolResult") return [];
		const args = JSON.stringify(calls.find(({ id }) => id === message.toolCallId)?.arguments ?? null);
		// A written file may be megabytes; its length and both ends tell one call from another.
		const digest = args.length > 1000 ? `${args.length}${args.slice(0, 500)}${args.slice(-500)}` : args;
		return [{ name: message.toolName, args: digest, failed: message.isError }];
	});
}
