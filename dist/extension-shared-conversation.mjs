// ts/pi/conversation.ts
var CHARACTERS_PER_TOKEN = 3.5;
var IMAGE_CHARACTERS = 4800;
var holdsImage = ({ content }) => typeof content !== "string" && content.some(({ type }) => type === "image");
function textOf({ content }) {
  return typeof content === "string" ? content : content.map((part) => part.type === "text" ? part.text : "").join("\n").trim();
}
function estimateTokens(message) {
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
function isAnswer(message) {
  return message.role === "assistant" && message.stopReason !== "error" && message.stopReason !== "aborted";
}
var lastAnswer = (messages) => messages.findLast(isAnswer);
function contextTokens(messages) {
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
var ImageWatch = class {
  #seen = 0;
  #lastSeenAt;
  #found = false;
  check(messages) {
    if (messages[this.#seen - 1]?.timestamp !== this.#lastSeenAt) [this.#seen, this.#found] = [0, false];
    this.#found ||= messages.slice(this.#seen).some(holdsImage);
    this.#seen = messages.length;
    this.#lastSeenAt = messages.at(-1)?.timestamp;
    return this.#found;
  }
};
function sinceLastReply(messages) {
  return messages.slice(messages.findLastIndex(({ role }) => role === "assistant") + 1);
}
function latestPrompt(messages, typed) {
  const fresh = sinceLastReply(messages).filter(({ role }) => role === "user");
  const message = fresh.findLast((each) => textOf(each) === typed?.trim()) ?? fresh.at(-1);
  return { prompt: message ? textOf(message) : "", hasImage: fresh.some(holdsImage) };
}
function interruptsWork(messages) {
  const reply = messages.findLast((message) => message.role === "assistant");
  return reply?.stopReason === "toolUse" || reply?.stopReason === "aborted";
}
function latestToolResults(messages) {
  const calls = lastAnswer(messages)?.content.filter((part) => part.type === "toolCall") ?? [];
  return sinceLastReply(messages).flatMap((message) => {
    if (message.role !== "toolResult") return [];
    const args = JSON.stringify(calls.find(({ id }) => id === message.toolCallId)?.arguments ?? null);
    const digest = args.length > 1e3 ? `${args.length}${args.slice(0, 500)}${args.slice(-500)}` : args;
    return [{ name: message.toolName, args: digest, failed: message.isError }];
  });
}

export {
  CHARACTERS_PER_TOKEN,
  textOf,
  estimateTokens,
  lastAnswer,
  contextTokens,
  ImageWatch,
  latestPrompt,
  interruptsWork,
  latestToolResults
};
