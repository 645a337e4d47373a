import {
  ImageWatch,
  contextTokens,
  estimateTokens,
  interruptsWork,
  lastAnswer,
  latestPrompt,
  latestToolResults,
  textOf
} from "./extension-shared-conversation.mjs";
import {
  PARTIAL,
  ROUTER,
  RouteStatus,
  SecretError,
  Secrets,
  errorCode,
  few,
  fingerprintOf,
  isMissing,
  nodeFiles,
  oneLine,
  referenceOf,
  replaceFile,
  say,
  scheduleProbes,
  span,
  stampOf
} from "./extension-shared-node-key-command.mjs";
import {
  Journey,
  askAside,
  bookUnseen,
  send,
  sendAside,
  uniqueId
} from "./extension-shared-aside.mjs";

// ts/node/host.ts
import { join as join4 } from "node:path";

// ts/src/host.ts
var systemClock = {
  now: () => Date.now(),
  sleep: (ms, signal) => new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const wake = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, ms);
    signal?.addEventListener("abort", wake);
  })
};

// ts/node/journal/compact.ts
import { readdirSync as readdirSync2, rmSync, statSync } from "node:fs";
import { join as join3 } from "node:path";

// ts/node/journal/history.ts
import { readFileSync } from "node:fs";
import { join as join2 } from "node:path";
import { crc32 } from "node:zlib";

// ts/node/journal/layout.ts
import { closeSync, existsSync, fstatSync, openSync, readdirSync, readSync } from "node:fs";
import { join } from "node:path";
var NAME = /^\d{8}-\d{4}-\d\d-\d\d$/;
var NAME_LENGTH = "00000001-2026-01-01".length;
var SEAL = '\n{"journal":"sealed","next":"';
var NEWLINE = 10;
var segmentPath = (dir, name) => join(dir, `${name}.jsonl`);
var checkpointPath = (dir, name) => join(dir, `${name}.checkpoint`);
var dayOf = (name) => name.slice(9);
function list(dir) {
  const files = existsSync(dir) ? readdirSync(dir).sort() : [];
  const named = (extension) => files.filter((file) => file.slice(NAME_LENGTH) === extension).map((file) => file.slice(0, NAME_LENGTH)).filter((name) => NAME.test(name));
  return { segments: named(".jsonl"), checkpoints: named(".checkpoint") };
}
function nameAfter(name, day) {
  return `${String(Number.parseInt(name ?? "0", 10) + 1).padStart(8, "0")}-${day}`;
}
var sealLine = (next) => `${SEAL}${next}"}
`;
function findSeal(bytes, segment) {
  for (let at = bytes.indexOf(SEAL); at >= 0; at = bytes.indexOf(SEAL, at + 1)) {
    const next = bytes.toString("latin1", at + SEAL.length, at + SEAL.length + NAME_LENGTH);
    if (NAME.test(next) && next > segment) return { at, next };
  }
  return void 0;
}
function readToEnd(fd, offset) {
  const bytes = Buffer.allocUnsafe(Math.max(fstatSync(fd).size - offset, 0));
  return bytes.subarray(0, readSync(fd, bytes, 0, bytes.length, offset));
}
function withFile(path, flags, use) {
  const fd = openSync(path, flags);
  try {
    return use(fd);
  } finally {
    closeSync(fd);
  }
}

// ts/node/journal/history.ts
var VERSION = 1;
var ANCHOR_BYTES = 128;
var NOTHING = Buffer.alloc(0);
var startOf = (segment) => ({ segment, offset: 0, anchor: 0 });
var snapshotPath = (dir) => join2(dir, "journal.snapshot");
function readAfter(dir, from) {
  const back = Math.min(from.offset, ANCHOR_BYTES);
  const bytes = withFile(segmentPath(dir, from.segment), "r", (fd) => readToEnd(fd, from.offset - back));
  if (bytes.length < back || anchorOf(bytes.subarray(0, back)) !== from.anchor) return void 0;
  const seal = findSeal(bytes, from.segment);
  const end = Math.max((seal?.at ?? bytes.lastIndexOf(NEWLINE)) + 1, back);
  return {
    lines: bytes.subarray(back, end),
    end: { segment: from.segment, offset: from.offset + end - back, anchor: anchorOf(bytes.subarray(0, end)) },
    sealed: seal !== void 0
  };
}
var anchorOf = (before) => before.length > 0 ? crc32(before.subarray(-ANCHOR_BYTES)) : 0;
function save(path, { snapshot, lines, end }) {
  const body = Buffer.concat([snapshot, Buffer.from("\n"), lines]);
  const header = { v: VERSION, ...end, snapshot_bytes: snapshot.length, bytes: body.length, crc32: crc32(body) };
  replaceFile(path, Buffer.concat([Buffer.from(`${JSON.stringify(header)}
`), body]));
}
function load(path) {
  try {
    const file = readFileSync(path);
    const start = file.indexOf(NEWLINE) + 1;
    const header = JSON.parse(file.toString("utf8", 0, start));
    const body = file.subarray(start, start + header.bytes);
    if (header.v !== VERSION || crc32(body) !== header.crc32 || !(header.offset >= 0)) return void 0;
    return {
      snapshot: body.subarray(0, header.snapshot_bytes),
      lines: body.subarray(header.snapshot_bytes + 1),
      end: { segment: header.segment, offset: header.offset, anchor: header.anchor }
    };
  } catch {
    return void 0;
  }
}
function* bases(dir, { segments, checkpoints }) {
  const cached = load(snapshotPath(dir));
  if (cached && segments.includes(cached.end.segment) && cached.end.segment >= (checkpoints.at(-1) ?? "")) yield cached;
  for (const name of checkpoints.toReversed()) {
    const checkpoint = load(checkpointPath(dir, name));
    if (checkpoint?.end.segment === name) yield { ...checkpoint, end: startOf(name) };
  }
}
function extend(dir, base, segments) {
  const parts = [base.lines];
  let end = base.end;
  for (const segment of segments.filter((name) => name >= base.end.segment)) {
    if (segment !== end.segment) end = startOf(segment);
    try {
      const read = readAfter(dir, end);
      if (!read) return void 0;
      parts.push(read.lines);
      end = read.end;
    } catch (error) {
      if (errorCode(error) !== "EACCES" && errorCode(error) !== "EISDIR") throw error;
    }
  }
  return { snapshot: base.snapshot, lines: Buffer.concat(parts), end };
}
function readHistory(dir, listing) {
  try {
    for (const base of bases(dir, listing)) {
      const history = extend(dir, base, listing.segments);
      if (history) return history;
    }
    return extend(dir, { snapshot: NOTHING, lines: NOTHING, end: startOf("") }, listing.segments);
  } catch (error) {
    if (isMissing(error)) return void 0;
    throw error;
  }
}
var isCheckpoint = (dir, name) => load(checkpointPath(dir, name)) !== void 0;

// ts/node/journal/compact.ts
var FOLD_BYTES = 4 << 20;
var NEWER_LINE = /^\{"v":(?:[2-9]|[1-9]\d+),.*\n/gm;
var MAX_NEWER_BYTES = 16 << 10;
var ABANDONED_MS = 36e5;
function folded({ snapshot, lines, end }, fold) {
  let newer = "";
  for (let start = 0; start < lines.length; ) {
    const stop = lines.indexOf(NEWLINE, start + FOLD_BYTES) + 1 || lines.length;
    const chunk = lines.subarray(start, stop);
    snapshot = fold(snapshot, chunk);
    newer += chunk.toString("latin1").match(NEWER_LINE)?.join("") ?? "";
    if (newer.length > MAX_NEWER_BYTES) newer = newer.slice(newer.indexOf("\n", newer.length - MAX_NEWER_BYTES) + 1);
    start = stop;
  }
  return { snapshot, lines: Buffer.from(newer, "latin1"), end };
}
function readSteadily(dir, listing, part = listing) {
  const history = readHistory(dir, part);
  return list(dir).checkpoints.join() === listing.checkpoints.join() ? history : void 0;
}
function sweep(dir) {
  const { segments, checkpoints } = list(dir);
  const oldestKept = checkpoints.filter((name) => isCheckpoint(dir, name)).at(-2) ?? "";
  for (const name of segments) if (name < oldestKept) rmSync(segmentPath(dir, name), { force: true, recursive: true });
  for (const name of checkpoints) if (name < oldestKept) rmSync(checkpointPath(dir, name), { force: true });
  for (const file of readdirSync2(dir).filter((name) => name.endsWith(PARTIAL))) {
    const written = statSync(join3(dir, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - written > ABANDONED_MS) rmSync(join3(dir, file), { force: true });
  }
}
function compact(dir, fold) {
  let listing = list(dir);
  const open = listing.segments.at(-1);
  if (!open) return;
  if (listing.segments.length > 1 && !isCheckpoint(dir, open)) {
    const before = (name) => name < open;
    const closed = { segments: listing.segments.filter(before), checkpoints: listing.checkpoints.filter(before) };
    const history2 = readSteadily(dir, listing, closed);
    if (!history2) return;
    save(checkpointPath(dir, open), { ...folded(history2, fold), end: startOf(open) });
  }
  sweep(dir);
  listing = list(dir);
  const history = readSteadily(dir, listing);
  if (history) save(snapshotPath(dir), folded(history, fold));
}

// ts/node/journal/writer.ts
import { constants, fstatSync as fstatSync2, mkdirSync, writeFileSync, writeSync } from "node:fs";
var MAX_TRIES = 32;
var Writer = class {
  #dir;
  #segmentBytes;
  /** How far the segment is known to hold no seal. */
  #unsealed = { segment: "", bytes: 0 };
  constructor(dir, segmentBytes) {
    this.#dir = dir;
    this.#segmentBytes = segmentBytes;
  }
  /** Throws when the lines cannot be stored. */
  append(lines, today) {
    const batch = Buffer.from(`
${lines.join("\n")}
`);
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const { segments, checkpoints } = list(this.#dir);
      const segment = segments.at(-1);
      const checkpoint = checkpoints.at(-1);
      if (!segment || checkpoint && checkpoint > segment) {
        this.#create(checkpoint ?? nameAfter(void 0, today));
        continue;
      }
      try {
        const flags = constants.O_RDWR | constants.O_APPEND;
        const placed = withFile(segmentPath(this.#dir, segment), flags, (fd) => this.#write(fd, segment, batch, today));
        if (placed) return placed;
      } catch (error) {
        if (errorCode(error) === "EACCES" || errorCode(error) === "EISDIR") this.#create(nameAfter(segment, today));
        else if (!isMissing(error)) throw error;
      }
    }
    throw new Error("the journal does not hold still");
  }
  #write(fd, segment, batch, today) {
    const start = fstatSync2(fd).size;
    const closing = start >= this.#segmentBytes || today > dayOf(segment);
    const bytes = closing ? Buffer.from(sealLine(nameAfter(segment, today))) : batch;
    if (writeSync(fd, bytes) < bytes.length) throw new Error("the disk is full");
    const { segments } = list(this.#dir);
    const newest = segments.at(-1) === segment;
    const from = this.#unsealed.segment === segment && this.#unsealed.bytes <= start ? this.#unsealed.bytes : 0;
    const tail = readToEnd(fd, from);
    const seal = findSeal(tail, segment);
    if (!seal) this.#unsealed = { segment, bytes: from + Math.max(tail.lastIndexOf(NEWLINE), 0) };
    else if (newest) this.#create(seal.next);
    const counts = !closing && (seal ? !tail.includes(batch, seal.at) : newest);
    return counts ? { segment, start, end: start + batch.length, segments: segments.length } : void 0;
  }
  #create(segment) {
    mkdirSync(this.#dir, { recursive: true });
    writeFileSync(segmentPath(this.#dir, segment), "", { flag: "a", mode: 384 });
  }
};

// ts/node/journal.ts
var SNAPSHOT_EVERY_BYTES = 4 << 10;
var OVERDUE_BYTES = 4 * SNAPSHOT_EVERY_BYTES;
var OVERDUE_SEGMENTS = 4;
var COMPACT_AFTER_MS = 200;
var MAX_LOADS = 32;
var LAST_DAY = Date.UTC(9999, 11, 31);
var FileJournal = class {
  #dir;
  #options;
  #writer;
  #position;
  /** The file of `#position`, and how it looked when it was last read to its end. */
  #watched;
  /** The segment that this process last wrote to. */
  #written = "";
  #timer;
  constructor(dir, options) {
    this.#dir = dir;
    this.#options = options;
    this.#writer = new Writer(dir, options.segmentBytes ?? 1 << 20);
  }
  append(lines) {
    if (lines.length === 0) return true;
    try {
      const now = Math.min(Math.max(this.#options.clock.now(), 0), LAST_DAY);
      const { segment, start, end, segments } = this.#writer.append(lines, new Date(now).toISOString().slice(0, 10));
      if (segment !== this.#position?.segment) this.#watched = void 0;
      const passedMark = Math.floor(start / SNAPSHOT_EVERY_BYTES) < Math.floor(end / SNAPSHOT_EVERY_BYTES);
      if (segments >= OVERDUE_SEGMENTS && segment !== this.#written) this.compact();
      else if (passedMark || start === 0 && segments > 1) this.#compactSoon();
      this.#written = segment;
      return true;
    } catch {
      return false;
    }
  }
  read() {
    if (this.#watched && stampOf(this.#watched.path) === this.#watched.stamp) return void 0;
    try {
      const lines = this.#position && this.#follow(this.#position);
      if (lines) return lines.length > 0 ? { lines } : void 0;
      return this.#startOver();
    } catch {
      return void 0;
    }
  }
  rewind() {
    this.#position = void 0;
    this.#watched = void 0;
  }
  /** Brings the checkpoint and the snapshot up to date now. The journal does this by itself as it grows. */
  compact() {
    clearTimeout(this.#timer);
    this.#timer = void 0;
    try {
      compact(this.#dir, this.#options.fold);
    } catch {
    }
  }
  #compactSoon() {
    this.#timer ??= setTimeout(() => this.compact(), COMPACT_AFTER_MS).unref();
  }
  /** The lines after `position`; undefined when the journal has moved to another file, or lost this one. */
  #follow(position) {
    const path = segmentPath(this.#dir, position.segment);
    const stamp = stampOf(path);
    if (!this.#watched && !this.#isNewest(position)) return void 0;
    this.#watched = void 0;
    if (stamp === void 0) return position.offset === 0 && this.#isNewest(position) ? new Uint8Array() : void 0;
    const read = readAfter(this.#dir, position);
    if (!read || read.sealed && !this.#isNewest(position)) return void 0;
    this.#position = read.end;
    if (!read.sealed) this.#watched = { path, stamp };
    return read.lines;
  }
  #isNewest({ segment }) {
    return (list(this.#dir).segments.at(-1) ?? "") <= segment;
  }
  #startOver() {
    const isFirst = !this.#position;
    this.#watched = void 0;
    let history = this.#load();
    if (history && history.lines.length > OVERDUE_BYTES) {
      this.compact();
      history = this.#load();
    } else if (history && history.lines.length > SNAPSHOT_EVERY_BYTES) {
      this.#compactSoon();
    }
    if (!history) return void 0;
    const { snapshot, lines, end } = history;
    this.#position = end;
    return isFirst && snapshot.length + lines.length === 0 ? void 0 : { snapshot, lines };
  }
  #load() {
    for (let tries = 0; tries < MAX_LOADS; tries++) {
      const history = readSteadily(this.#dir, list(this.#dir));
      if (history) return history;
    }
    return void 0;
  }
};

// ts/node/host.ts
function coreFold(core) {
  return (snapshot, lines) => {
    const scratch = core.sibling();
    const call = (name, payload) => {
      const reply = scratch.callText(name, "{}", payload);
      if (reply.startsWith('{"error"')) throw new Error(reply);
      return reply;
    };
    try {
      call("restore", snapshot);
      call("apply", lines);
      return Buffer.from(call("snapshot"));
    } finally {
      scratch.dispose();
    }
  };
}
function nodeHost(agentDir, core, clock = systemClock) {
  return {
    // Looked up for each call, because pi replaces the global one to apply its proxy settings.
    fetch: (input, init) => fetch(input, init),
    fs: nodeFiles(agentDir),
    clock,
    journal: new FileJournal(join4(agentDir, "router"), { clock, fold: coreFold(core) })
  };
}

// ts/node/load.ts
import { readFileSync as readFileSync2 } from "node:fs";

// dist/signalbox.mjs
var Module = /* @__PURE__ */ (() => {
  return (async function(moduleArg = {}) {
    var moduleRtn;
    var Module2 = moduleArg;
    var readyPromiseResolve, readyPromiseReject;
    var readyPromise = new Promise((resolve, reject) => {
      readyPromiseResolve = resolve;
      readyPromiseReject = reject;
    });
    var ENVIRONMENT_IS_WEB = true;
    var ENVIRONMENT_IS_WORKER = false;
    var arguments_ = [];
    var thisProgram = "./this.program";
    var _scriptName = import.meta.url;
    var scriptDirectory = "";
    function locateFile(path) {
      if (Module2["locateFile"]) {
        return Module2["locateFile"](path, scriptDirectory);
      }
      return scriptDirectory + path;
    }
    var readAsync, readBinary;
    if (ENVIRONMENT_IS_WEB || ENVIRONMENT_IS_WORKER) {
      try {
        scriptDirectory = new URL(".", _scriptName).href;
      } catch {
      }
      {
        readAsync = async (url) => {
          var response = await fetch(url, { credentials: "same-origin" });
          if (response.ok) {
            return response.arrayBuffer();
          }
          throw new Error(response.status + " : " + response.url);
        };
      }
    } else {
    }
    var out = console.log.bind(console);
    var err = console.error.bind(console);
    var wasmBinary;
    var wasmMemory;
    var ABORT = false;
    var HEAP8, HEAPU8, HEAP16, HEAPU16, HEAP32, HEAPU32, HEAPF32, HEAP64, HEAPU64, HEAPF64;
    var runtimeInitialized = false;
    function updateMemoryViews() {
      var b = wasmMemory.buffer;
      HEAP8 = new Int8Array(b);
      HEAP16 = new Int16Array(b);
      HEAPU8 = new Uint8Array(b);
      HEAPU16 = new Uint16Array(b);
      HEAP32 = new Int32Array(b);
      HEAPU32 = new Uint32Array(b);
      HEAPF32 = new Float32Array(b);
      HEAPF64 = new Float64Array(b);
      HEAP64 = new BigInt64Array(b);
      HEAPU64 = new BigUint64Array(b);
    }
    function preRun() {
      if (Module2["preRun"]) {
        if (typeof Module2["preRun"] == "function") Module2["preRun"] = [Module2["preRun"]];
        while (Module2["preRun"].length) {
          addOnPreRun(Module2["preRun"].shift());
        }
      }
      callRuntimeCallbacks(onPreRuns);
    }
    function initRuntime() {
      runtimeInitialized = true;
      wasmExports["p"]();
    }
    function postRun() {
      if (Module2["postRun"]) {
        if (typeof Module2["postRun"] == "function") Module2["postRun"] = [Module2["postRun"]];
        while (Module2["postRun"].length) {
          addOnPostRun(Module2["postRun"].shift());
        }
      }
      callRuntimeCallbacks(onPostRuns);
    }
    var runDependencies = 0;
    var dependenciesFulfilled = null;
    function addRunDependency(id) {
      runDependencies++;
      Module2["monitorRunDependencies"]?.(runDependencies);
    }
    function removeRunDependency(id) {
      runDependencies--;
      Module2["monitorRunDependencies"]?.(runDependencies);
      if (runDependencies == 0) {
        if (dependenciesFulfilled) {
          var callback = dependenciesFulfilled;
          dependenciesFulfilled = null;
          callback();
        }
      }
    }
    function abort(what) {
      Module2["onAbort"]?.(what);
      what = "Aborted(" + what + ")";
      err(what);
      ABORT = true;
      what += ". Build with -sASSERTIONS for more info.";
      var e = new WebAssembly.RuntimeError(what);
      readyPromiseReject(e);
      throw e;
    }
    var wasmBinaryFile;
    function findWasmBinary() {
      if (Module2["locateFile"]) {
        return locateFile("signalbox.wasm");
      }
      return new URL("signalbox.wasm", import.meta.url).href;
    }
    function getBinarySync(file) {
      if (file == wasmBinaryFile && wasmBinary) {
        return new Uint8Array(wasmBinary);
      }
      if (readBinary) {
        return readBinary(file);
      }
      throw "both async and sync fetching of the wasm failed";
    }
    async function getWasmBinary(binaryFile) {
      if (!wasmBinary) {
        try {
          var response = await readAsync(binaryFile);
          return new Uint8Array(response);
        } catch {
        }
      }
      return getBinarySync(binaryFile);
    }
    async function instantiateArrayBuffer(binaryFile, imports) {
      try {
        var binary = await getWasmBinary(binaryFile);
        var instance = await WebAssembly.instantiate(binary, imports);
        return instance;
      } catch (reason) {
        err(`failed to asynchronously prepare wasm: ${reason}`);
        abort(reason);
      }
    }
    async function instantiateAsync(binary, binaryFile, imports) {
      if (!binary && typeof WebAssembly.instantiateStreaming == "function") {
        try {
          var response = fetch(binaryFile, { credentials: "same-origin" });
          var instantiationResult = await WebAssembly.instantiateStreaming(response, imports);
          return instantiationResult;
        } catch (reason) {
          err(`wasm streaming compile failed: ${reason}`);
          err("falling back to ArrayBuffer instantiation");
        }
      }
      return instantiateArrayBuffer(binaryFile, imports);
    }
    function getWasmImports() {
      return { a: wasmImports };
    }
    async function createWasm() {
      function receiveInstance(instance, module) {
        wasmExports = instance.exports;
        wasmMemory = wasmExports["o"];
        updateMemoryViews();
        wasmTable = wasmExports["q"];
        removeRunDependency("wasm-instantiate");
        return wasmExports;
      }
      addRunDependency("wasm-instantiate");
      function receiveInstantiationResult(result2) {
        return receiveInstance(result2["instance"]);
      }
      var info = getWasmImports();
      if (Module2["instantiateWasm"]) {
        return new Promise((resolve, reject) => {
          Module2["instantiateWasm"](info, (mod, inst) => {
            resolve(receiveInstance(mod, inst));
          });
        });
      }
      wasmBinaryFile ??= findWasmBinary();
      try {
        var result = await instantiateAsync(wasmBinary, wasmBinaryFile, info);
        var exports = receiveInstantiationResult(result);
        return exports;
      } catch (e) {
        readyPromiseReject(e);
        return Promise.reject(e);
      }
    }
    class ExitStatus {
      name = "ExitStatus";
      constructor(status) {
        this.message = `Program terminated with exit(${status})`;
        this.status = status;
      }
    }
    var callRuntimeCallbacks = (callbacks) => {
      while (callbacks.length > 0) {
        callbacks.shift()(Module2);
      }
    };
    var onPostRuns = [];
    var addOnPostRun = (cb) => onPostRuns.push(cb);
    var onPreRuns = [];
    var addOnPreRun = (cb) => onPreRuns.push(cb);
    var noExitRuntime = true;
    var __abort_js = () => abort("");
    var embind_init_charCodes = () => {
      var codes = new Array(256);
      for (var i = 0; i < 256; ++i) {
        codes[i] = String.fromCharCode(i);
      }
      embind_charCodes = codes;
    };
    var embind_charCodes;
    var readLatin1String = (ptr) => {
      var ret = "";
      var c = ptr;
      while (HEAPU8[c]) {
        ret += embind_charCodes[HEAPU8[c++]];
      }
      return ret;
    };
    var awaitingDependencies = {};
    var registeredTypes = {};
    var typeDependencies = {};
    var BindingError = class BindingError extends Error {
      constructor(message) {
        super(message);
        this.name = "BindingError";
      }
    };
    var throwBindingError = (message) => {
      throw new BindingError(message);
    };
    function sharedRegisterType(rawType, registeredInstance, options = {}) {
      var name = registeredInstance.name;
      if (!rawType) {
        throwBindingError(`type "${name}" must have a positive integer typeid pointer`);
      }
      if (registeredTypes.hasOwnProperty(rawType)) {
        if (options.ignoreDuplicateRegistrations) {
          return;
        } else {
          throwBindingError(`Cannot register type '${name}' twice`);
        }
      }
      registeredTypes[rawType] = registeredInstance;
      delete typeDependencies[rawType];
      if (awaitingDependencies.hasOwnProperty(rawType)) {
        var callbacks = awaitingDependencies[rawType];
        delete awaitingDependencies[rawType];
        callbacks.forEach((cb) => cb());
      }
    }
    function registerType(rawType, registeredInstance, options = {}) {
      return sharedRegisterType(rawType, registeredInstance, options);
    }
    var integerReadValueFromPointer = (name, width, signed) => {
      switch (width) {
        case 1:
          return signed ? (pointer) => HEAP8[pointer] : (pointer) => HEAPU8[pointer];
        case 2:
          return signed ? (pointer) => HEAP16[pointer >> 1] : (pointer) => HEAPU16[pointer >> 1];
        case 4:
          return signed ? (pointer) => HEAP32[pointer >> 2] : (pointer) => HEAPU32[pointer >> 2];
        case 8:
          return signed ? (pointer) => HEAP64[pointer >> 3] : (pointer) => HEAPU64[pointer >> 3];
        default:
          throw new TypeError(`invalid integer width (${width}): ${name}`);
      }
    };
    var __embind_register_bigint = (primitiveType, name, size, minRange, maxRange) => {
      name = readLatin1String(name);
      const isUnsignedType = minRange === 0n;
      let fromWireType = (value) => value;
      if (isUnsignedType) {
        const bitSize = size * 8;
        fromWireType = (value) => BigInt.asUintN(bitSize, value);
        maxRange = fromWireType(maxRange);
      }
      registerType(primitiveType, { name, fromWireType, toWireType: (destructors, value) => {
        if (typeof value == "number") {
          value = BigInt(value);
        }
        return value;
      }, argPackAdvance: GenericWireTypeSize, readValueFromPointer: integerReadValueFromPointer(name, size, !isUnsignedType), destructorFunction: null });
    };
    var GenericWireTypeSize = 8;
    var __embind_register_bool = (rawType, name, trueValue, falseValue) => {
      name = readLatin1String(name);
      registerType(rawType, { name, fromWireType: function(wt) {
        return !!wt;
      }, toWireType: function(destructors, o) {
        return o ? trueValue : falseValue;
      }, argPackAdvance: GenericWireTypeSize, readValueFromPointer: function(pointer) {
        return this["fromWireType"](HEAPU8[pointer]);
      }, destructorFunction: null });
    };
    var shallowCopyInternalPointer = (o) => ({ count: o.count, deleteScheduled: o.deleteScheduled, preservePointerOnDelete: o.preservePointerOnDelete, ptr: o.ptr, ptrType: o.ptrType, smartPtr: o.smartPtr, smartPtrType: o.smartPtrType });
    var throwInstanceAlreadyDeleted = (obj) => {
      function getInstanceTypeName(handle) {
        return handle.$$.ptrType.registeredClass.name;
      }
      throwBindingError(getInstanceTypeName(obj) + " instance already deleted");
    };
    var finalizationRegistry = false;
    var detachFinalizer = (handle) => {
    };
    var runDestructor = ($$) => {
      if ($$.smartPtr) {
        $$.smartPtrType.rawDestructor($$.smartPtr);
      } else {
        $$.ptrType.registeredClass.rawDestructor($$.ptr);
      }
    };
    var releaseClassHandle = ($$) => {
      $$.count.value -= 1;
      var toDelete = 0 === $$.count.value;
      if (toDelete) {
        runDestructor($$);
      }
    };
    var attachFinalizer = (handle) => {
      if ("undefined" === typeof FinalizationRegistry) {
        attachFinalizer = (handle2) => handle2;
        return handle;
      }
      finalizationRegistry = new FinalizationRegistry((info) => {
        releaseClassHandle(info.$$);
      });
      attachFinalizer = (handle2) => {
        var $$ = handle2.$$;
        var hasSmartPtr = !!$$.smartPtr;
        if (hasSmartPtr) {
          var info = { $$ };
          finalizationRegistry.register(handle2, info, handle2);
        }
        return handle2;
      };
      detachFinalizer = (handle2) => finalizationRegistry.unregister(handle2);
      return attachFinalizer(handle);
    };
    var deletionQueue = [];
    var flushPendingDeletes = () => {
      while (deletionQueue.length) {
        var obj = deletionQueue.pop();
        obj.$$.deleteScheduled = false;
        obj["delete"]();
      }
    };
    var delayFunction;
    var init_ClassHandle = () => {
      let proto = ClassHandle.prototype;
      Object.assign(proto, { isAliasOf(other) {
        if (!(this instanceof ClassHandle)) {
          return false;
        }
        if (!(other instanceof ClassHandle)) {
          return false;
        }
        var leftClass = this.$$.ptrType.registeredClass;
        var left = this.$$.ptr;
        other.$$ = other.$$;
        var rightClass = other.$$.ptrType.registeredClass;
        var right = other.$$.ptr;
        while (leftClass.baseClass) {
          left = leftClass.upcast(left);
          leftClass = leftClass.baseClass;
        }
        while (rightClass.baseClass) {
          right = rightClass.upcast(right);
          rightClass = rightClass.baseClass;
        }
        return leftClass === rightClass && left === right;
      }, clone() {
        if (!this.$$.ptr) {
          throwInstanceAlreadyDeleted(this);
        }
        if (this.$$.preservePointerOnDelete) {
          this.$$.count.value += 1;
          return this;
        } else {
          var clone = attachFinalizer(Object.create(Object.getPrototypeOf(this), { $$: { value: shallowCopyInternalPointer(this.$$) } }));
          clone.$$.count.value += 1;
          clone.$$.deleteScheduled = false;
          return clone;
        }
      }, delete() {
        if (!this.$$.ptr) {
          throwInstanceAlreadyDeleted(this);
        }
        if (this.$$.deleteScheduled && !this.$$.preservePointerOnDelete) {
          throwBindingError("Object already scheduled for deletion");
        }
        detachFinalizer(this);
        releaseClassHandle(this.$$);
        if (!this.$$.preservePointerOnDelete) {
          this.$$.smartPtr = void 0;
          this.$$.ptr = void 0;
        }
      }, isDeleted() {
        return !this.$$.ptr;
      }, deleteLater() {
        if (!this.$$.ptr) {
          throwInstanceAlreadyDeleted(this);
        }
        if (this.$$.deleteScheduled && !this.$$.preservePointerOnDelete) {
          throwBindingError("Object already scheduled for deletion");
        }
        deletionQueue.push(this);
        if (deletionQueue.length === 1 && delayFunction) {
          delayFunction(flushPendingDeletes);
        }
        this.$$.deleteScheduled = true;
        return this;
      } });
      const symbolDispose = Symbol.dispose;
      if (symbolDispose) {
        proto[symbolDispose] = proto["delete"];
      }
    };
    function ClassHandle() {
    }
    var createNamedFunction = (name, func) => Object.defineProperty(func, "name", { value: name });
    var registeredPointers = {};
    var ensureOverloadTable = (proto, methodName, humanName) => {
      if (void 0 === proto[methodName].overloadTable) {
        var prevFunc = proto[methodName];
        proto[methodName] = function(...args) {
          if (!proto[methodName].overloadTable.hasOwnProperty(args.length)) {
            throwBindingError(`Function '${humanName}' called with an invalid number of arguments (${args.length}) - expects one of (${proto[methodName].overloadTable})!`);
          }
          return proto[methodName].overloadTable[args.length].apply(this, args);
        };
        proto[methodName].overloadTable = [];
        proto[methodName].overloadTable[prevFunc.argCount] = prevFunc;
      }
    };
    var exposePublicSymbol = (name, value, numArguments) => {
      if (Module2.hasOwnProperty(name)) {
        if (void 0 === numArguments || void 0 !== Module2[name].overloadTable && void 0 !== Module2[name].overloadTable[numArguments]) {
          throwBindingError(`Cannot register public name '${name}' twice`);
        }
        ensureOverloadTable(Module2, name, name);
        if (Module2[name].overloadTable.hasOwnProperty(numArguments)) {
          throwBindingError(`Cannot register multiple overloads of a function with the same number of arguments (${numArguments})!`);
        }
        Module2[name].overloadTable[numArguments] = value;
      } else {
        Module2[name] = value;
        Module2[name].argCount = numArguments;
      }
    };
    var char_0 = 48;
    var char_9 = 57;
    var makeLegalFunctionName = (name) => {
      name = name.replace(/[^a-zA-Z0-9_]/g, "$");
      var f = name.charCodeAt(0);
      if (f >= char_0 && f <= char_9) {
        return `_${name}`;
      }
      return name;
    };
    function RegisteredClass(name, constructor, instancePrototype, rawDestructor, baseClass, getActualType, upcast, downcast) {
      this.name = name;
      this.constructor = constructor;
      this.instancePrototype = instancePrototype;
      this.rawDestructor = rawDestructor;
      this.baseClass = baseClass;
      this.getActualType = getActualType;
      this.upcast = upcast;
      this.downcast = downcast;
      this.pureVirtualFunctions = [];
    }
    var upcastPointer = (ptr, ptrClass, desiredClass) => {
      while (ptrClass !== desiredClass) {
        if (!ptrClass.upcast) {
          throwBindingError(`Expected null or instance of ${desiredClass.name}, got an instance of ${ptrClass.name}`);
        }
        ptr = ptrClass.upcast(ptr);
        ptrClass = ptrClass.baseClass;
      }
      return ptr;
    };
    var embindRepr = (v) => {
      if (v === null) {
        return "null";
      }
      var t = typeof v;
      if (t === "object" || t === "array" || t === "function") {
        return v.toString();
      } else {
        return "" + v;
      }
    };
    function constNoSmartPtrRawPointerToWireType(destructors, handle) {
      if (handle === null) {
        if (this.isReference) {
          throwBindingError(`null is not a valid ${this.name}`);
        }
        return 0;
      }
      if (!handle.$$) {
        throwBindingError(`Cannot pass "${embindRepr(handle)}" as a ${this.name}`);
      }
      if (!handle.$$.ptr) {
        throwBindingError(`Cannot pass deleted object as a pointer of type ${this.name}`);
      }
      var handleClass = handle.$$.ptrType.registeredClass;
      var ptr = upcastPointer(handle.$$.ptr, handleClass, this.registeredClass);
      return ptr;
    }
    function genericPointerToWireType(destructors, handle) {
      var ptr;
      if (handle === null) {
        if (this.isReference) {
          throwBindingError(`null is not a valid ${this.name}`);
        }
        if (this.isSmartPointer) {
          ptr = this.rawConstructor();
          if (destructors !== null) {
            destructors.push(this.rawDestructor, ptr);
          }
          return ptr;
        } else {
          return 0;
        }
      }
      if (!handle || !handle.$$) {
        throwBindingError(`Cannot pass "${embindRepr(handle)}" as a ${this.name}`);
      }
      if (!handle.$$.ptr) {
        throwBindingError(`Cannot pass deleted object as a pointer of type ${this.name}`);
      }
      if (!this.isConst && handle.$$.ptrType.isConst) {
        throwBindingError(`Cannot convert argument of type ${handle.$$.smartPtrType ? handle.$$.smartPtrType.name : handle.$$.ptrType.name} to parameter type ${this.name}`);
      }
      var handleClass = handle.$$.ptrType.registeredClass;
      ptr = upcastPointer(handle.$$.ptr, handleClass, this.registeredClass);
      if (this.isSmartPointer) {
        if (void 0 === handle.$$.smartPtr) {
          throwBindingError("Passing raw pointer to smart pointer is illegal");
        }
        switch (this.sharingPolicy) {
          case 0:
            if (handle.$$.smartPtrType === this) {
              ptr = handle.$$.smartPtr;
            } else {
              throwBindingError(`Cannot convert argument of type ${handle.$$.smartPtrType ? handle.$$.smartPtrType.name : handle.$$.ptrType.name} to parameter type ${this.name}`);
            }
            break;
          case 1:
            ptr = handle.$$.smartPtr;
            break;
          case 2:
            if (handle.$$.smartPtrType === this) {
              ptr = handle.$$.smartPtr;
            } else {
              var clonedHandle = handle["clone"]();
              ptr = this.rawShare(ptr, Emval.toHandle(() => clonedHandle["delete"]()));
              if (destructors !== null) {
                destructors.push(this.rawDestructor, ptr);
              }
            }
            break;
          default:
            throwBindingError("Unsupporting sharing policy");
        }
      }
      return ptr;
    }
    function nonConstNoSmartPtrRawPointerToWireType(destructors, handle) {
      if (handle === null) {
        if (this.isReference) {
          throwBindingError(`null is not a valid ${this.name}`);
        }
        return 0;
      }
      if (!handle.$$) {
        throwBindingError(`Cannot pass "${embindRepr(handle)}" as a ${this.name}`);
      }
      if (!handle.$$.ptr) {
        throwBindingError(`Cannot pass deleted object as a pointer of type ${this.name}`);
      }
      if (handle.$$.ptrType.isConst) {
        throwBindingError(`Cannot convert argument of type ${handle.$$.ptrType.name} to parameter type ${this.name}`);
      }
      var handleClass = handle.$$.ptrType.registeredClass;
      var ptr = upcastPointer(handle.$$.ptr, handleClass, this.registeredClass);
      return ptr;
    }
    function readPointer(pointer) {
      return this["fromWireType"](HEAPU32[pointer >> 2]);
    }
    var downcastPointer = (ptr, ptrClass, desiredClass) => {
      if (ptrClass === desiredClass) {
        return ptr;
      }
      if (void 0 === desiredClass.baseClass) {
        return null;
      }
      var rv = downcastPointer(ptr, ptrClass, desiredClass.baseClass);
      if (rv === null) {
        return null;
      }
      return desiredClass.downcast(rv);
    };
    var registeredInstances = {};
    var getBasestPointer = (class_, ptr) => {
      if (ptr === void 0) {
        throwBindingError("ptr should not be undefined");
      }
      while (class_.baseClass) {
        ptr = class_.upcast(ptr);
        class_ = class_.baseClass;
      }
      return ptr;
    };
    var getInheritedInstance = (class_, ptr) => {
      ptr = getBasestPointer(class_, ptr);
      return registeredInstances[ptr];
    };
    var InternalError = class InternalError extends Error {
      constructor(message) {
        super(message);
        this.name = "InternalError";
      }
    };
    var throwInternalError = (message) => {
      throw new InternalError(message);
    };
    var makeClassHandle = (prototype, record) => {
      if (!record.ptrType || !record.ptr) {
        throwInternalError("makeClassHandle requires ptr and ptrType");
      }
      var hasSmartPtrType = !!record.smartPtrType;
      var hasSmartPtr = !!record.smartPtr;
      if (hasSmartPtrType !== hasSmartPtr) {
        throwInternalError("Both smartPtrType and smartPtr must be specified");
      }
      record.count = { value: 1 };
      return attachFinalizer(Object.create(prototype, { $$: { value: record, writable: true } }));
    };
    function RegisteredPointer_fromWireType(ptr) {
      var rawPointer = this.getPointee(ptr);
      if (!rawPointer) {
        this.destructor(ptr);
        return null;
      }
      var registeredInstance = getInheritedInstance(this.registeredClass, rawPointer);
      if (void 0 !== registeredInstance) {
        if (0 === registeredInstance.$$.count.value) {
          registeredInstance.$$.ptr = rawPointer;
          registeredInstance.$$.smartPtr = ptr;
          return registeredInstance["clone"]();
        } else {
          var rv = registeredInstance["clone"]();
          this.destructor(ptr);
          return rv;
        }
      }
      function makeDefaultHandle() {
        if (this.isSmartPointer) {
          return makeClassHandle(this.registeredClass.instancePrototype, { ptrType: this.pointeeType, ptr: rawPointer, smartPtrType: this, smartPtr: ptr });
        } else {
          return makeClassHandle(this.registeredClass.instancePrototype, { ptrType: this, ptr });
        }
      }
      var actualType = this.registeredClass.getActualType(rawPointer);
      var registeredPointerRecord = registeredPointers[actualType];
      if (!registeredPointerRecord) {
        return makeDefaultHandle.call(this);
      }
      var toType;
      if (this.isConst) {
        toType = registeredPointerRecord.constPointerType;
      } else {
        toType = registeredPointerRecord.pointerType;
      }
      var dp = downcastPointer(rawPointer, this.registeredClass, toType.registeredClass);
      if (dp === null) {
        return makeDefaultHandle.call(this);
      }
      if (this.isSmartPointer) {
        return makeClassHandle(toType.registeredClass.instancePrototype, { ptrType: toType, ptr: dp, smartPtrType: this, smartPtr: ptr });
      } else {
        return makeClassHandle(toType.registeredClass.instancePrototype, { ptrType: toType, ptr: dp });
      }
    }
    var init_RegisteredPointer = () => {
      Object.assign(RegisteredPointer.prototype, { getPointee(ptr) {
        if (this.rawGetPointee) {
          ptr = this.rawGetPointee(ptr);
        }
        return ptr;
      }, destructor(ptr) {
        this.rawDestructor?.(ptr);
      }, argPackAdvance: GenericWireTypeSize, readValueFromPointer: readPointer, fromWireType: RegisteredPointer_fromWireType });
    };
    function RegisteredPointer(name, registeredClass, isReference, isConst, isSmartPointer, pointeeType, sharingPolicy, rawGetPointee, rawConstructor, rawShare, rawDestructor) {
      this.name = name;
      this.registeredClass = registeredClass;
      this.isReference = isReference;
      this.isConst = isConst;
      this.isSmartPointer = isSmartPointer;
      this.pointeeType = pointeeType;
      this.sharingPolicy = sharingPolicy;
      this.rawGetPointee = rawGetPointee;
      this.rawConstructor = rawConstructor;
      this.rawShare = rawShare;
      this.rawDestructor = rawDestructor;
      if (!isSmartPointer && registeredClass.baseClass === void 0) {
        if (isConst) {
          this["toWireType"] = constNoSmartPtrRawPointerToWireType;
          this.destructorFunction = null;
        } else {
          this["toWireType"] = nonConstNoSmartPtrRawPointerToWireType;
          this.destructorFunction = null;
        }
      } else {
        this["toWireType"] = genericPointerToWireType;
      }
    }
    var replacePublicSymbol = (name, value, numArguments) => {
      if (!Module2.hasOwnProperty(name)) {
        throwInternalError("Replacing nonexistent public symbol");
      }
      if (void 0 !== Module2[name].overloadTable && void 0 !== numArguments) {
        Module2[name].overloadTable[numArguments] = value;
      } else {
        Module2[name] = value;
        Module2[name].argCount = numArguments;
      }
    };
    var wasmTable;
    var getWasmTableEntry = (funcPtr) => wasmTable.get(funcPtr);
    var embind__requireFunction = (signature, rawFunction, isAsync = false) => {
      signature = readLatin1String(signature);
      function makeDynCaller() {
        var rtn = getWasmTableEntry(rawFunction);
        return rtn;
      }
      var fp = makeDynCaller();
      if (typeof fp != "function") {
        throwBindingError(`unknown function pointer with signature ${signature}: ${rawFunction}`);
      }
      return fp;
    };
    class UnboundTypeError extends Error {
    }
    var getTypeName = (type) => {
      var ptr = ___getTypeName(type);
      var rv = readLatin1String(ptr);
      _free(ptr);
      return rv;
    };
    var throwUnboundTypeError = (message, types) => {
      var unboundTypes = [];
      var seen = {};
      function visit(type) {
        if (seen[type]) {
          return;
        }
        if (registeredTypes[type]) {
          return;
        }
        if (typeDependencies[type]) {
          typeDependencies[type].forEach(visit);
          return;
        }
        unboundTypes.push(type);
        seen[type] = true;
      }
      types.forEach(visit);
      throw new UnboundTypeError(`${message}: ` + unboundTypes.map(getTypeName).join([", "]));
    };
    var whenDependentTypesAreResolved = (myTypes, dependentTypes, getTypeConverters) => {
      myTypes.forEach((type) => typeDependencies[type] = dependentTypes);
      function onComplete(typeConverters2) {
        var myTypeConverters = getTypeConverters(typeConverters2);
        if (myTypeConverters.length !== myTypes.length) {
          throwInternalError("Mismatched type converter count");
        }
        for (var i = 0; i < myTypes.length; ++i) {
          registerType(myTypes[i], myTypeConverters[i]);
        }
      }
      var typeConverters = new Array(dependentTypes.length);
      var unregisteredTypes = [];
      var registered = 0;
      dependentTypes.forEach((dt, i) => {
        if (registeredTypes.hasOwnProperty(dt)) {
          typeConverters[i] = registeredTypes[dt];
        } else {
          unregisteredTypes.push(dt);
          if (!awaitingDependencies.hasOwnProperty(dt)) {
            awaitingDependencies[dt] = [];
          }
          awaitingDependencies[dt].push(() => {
            typeConverters[i] = registeredTypes[dt];
            ++registered;
            if (registered === unregisteredTypes.length) {
              onComplete(typeConverters);
            }
          });
        }
      });
      if (0 === unregisteredTypes.length) {
        onComplete(typeConverters);
      }
    };
    var __embind_register_class = (rawType, rawPointerType, rawConstPointerType, baseClassRawType, getActualTypeSignature, getActualType, upcastSignature, upcast, downcastSignature, downcast, name, destructorSignature, rawDestructor) => {
      name = readLatin1String(name);
      getActualType = embind__requireFunction(getActualTypeSignature, getActualType);
      upcast &&= embind__requireFunction(upcastSignature, upcast);
      downcast &&= embind__requireFunction(downcastSignature, downcast);
      rawDestructor = embind__requireFunction(destructorSignature, rawDestructor);
      var legalFunctionName = makeLegalFunctionName(name);
      exposePublicSymbol(legalFunctionName, function() {
        throwUnboundTypeError(`Cannot construct ${name} due to unbound types`, [baseClassRawType]);
      });
      whenDependentTypesAreResolved([rawType, rawPointerType, rawConstPointerType], baseClassRawType ? [baseClassRawType] : [], (base) => {
        base = base[0];
        var baseClass;
        var basePrototype;
        if (baseClassRawType) {
          baseClass = base.registeredClass;
          basePrototype = baseClass.instancePrototype;
        } else {
          basePrototype = ClassHandle.prototype;
        }
        var constructor = createNamedFunction(name, function(...args) {
          if (Object.getPrototypeOf(this) !== instancePrototype) {
            throw new BindingError(`Use 'new' to construct ${name}`);
          }
          if (void 0 === registeredClass.constructor_body) {
            throw new BindingError(`${name} has no accessible constructor`);
          }
          var body = registeredClass.constructor_body[args.length];
          if (void 0 === body) {
            throw new BindingError(`Tried to invoke ctor of ${name} with invalid number of parameters (${args.length}) - expected (${Object.keys(registeredClass.constructor_body).toString()}) parameters instead!`);
          }
          return body.apply(this, args);
        });
        var instancePrototype = Object.create(basePrototype, { constructor: { value: constructor } });
        constructor.prototype = instancePrototype;
        var registeredClass = new RegisteredClass(name, constructor, instancePrototype, rawDestructor, baseClass, getActualType, upcast, downcast);
        if (registeredClass.baseClass) {
          registeredClass.baseClass.__derivedClasses ??= [];
          registeredClass.baseClass.__derivedClasses.push(registeredClass);
        }
        var referenceConverter = new RegisteredPointer(name, registeredClass, true, false, false);
        var pointerConverter = new RegisteredPointer(name + "*", registeredClass, false, false, false);
        var constPointerConverter = new RegisteredPointer(name + " const*", registeredClass, false, true, false);
        registeredPointers[rawType] = { pointerType: pointerConverter, constPointerType: constPointerConverter };
        replacePublicSymbol(legalFunctionName, constructor);
        return [referenceConverter, pointerConverter, constPointerConverter];
      });
    };
    var heap32VectorToArray = (count, firstElement) => {
      var array = [];
      for (var i = 0; i < count; i++) {
        array.push(HEAPU32[firstElement + i * 4 >> 2]);
      }
      return array;
    };
    var runDestructors = (destructors) => {
      while (destructors.length) {
        var ptr = destructors.pop();
        var del = destructors.pop();
        del(ptr);
      }
    };
    function usesDestructorStack(argTypes) {
      for (var i = 1; i < argTypes.length; ++i) {
        if (argTypes[i] !== null && argTypes[i].destructorFunction === void 0) {
          return true;
        }
      }
      return false;
    }
    var InvokerFunctions = { ftf: function(humanName, throwBindingError2, invoker, fn, runDestructors2, retType, classParam) {
      return function() {
        var rv = invoker(fn);
        var ret = retType["fromWireType"](rv);
        return ret;
      };
    }, ttfnttt: function(humanName, throwBindingError2, invoker, fn, runDestructors2, retType, classParam, argType0, argType1, argType2, arg0Wired_dtor, arg1Wired_dtor, arg2Wired_dtor) {
      return function(arg0, arg1, arg2) {
        var thisWired = classParam["toWireType"](null, this);
        var arg0Wired = argType0["toWireType"](null, arg0);
        var arg1Wired = argType1["toWireType"](null, arg1);
        var arg2Wired = argType2["toWireType"](null, arg2);
        var rv = invoker(fn, thisWired, arg0Wired, arg1Wired, arg2Wired);
        arg0Wired_dtor(arg0Wired);
        arg1Wired_dtor(arg1Wired);
        arg2Wired_dtor(arg2Wired);
        var ret = retType["fromWireType"](rv);
        return ret;
      };
    } };
    function createJsInvokerSignature(argTypes, isClassMethodFunc, returns, isAsync) {
      const signature = [isClassMethodFunc ? "t" : "f", returns ? "t" : "f", isAsync ? "t" : "f"];
      for (let i = isClassMethodFunc ? 1 : 2; i < argTypes.length; ++i) {
        const arg = argTypes[i];
        let destructorSig = "";
        if (arg.destructorFunction === void 0) {
          destructorSig = "u";
        } else if (arg.destructorFunction === null) {
          destructorSig = "n";
        } else {
          destructorSig = "t";
        }
        signature.push(destructorSig);
      }
      return signature.join("");
    }
    function craftInvokerFunction(humanName, argTypes, classType, cppInvokerFunc, cppTargetFunc, isAsync) {
      var argCount = argTypes.length;
      if (argCount < 2) {
        throwBindingError("argTypes array size mismatch! Must at least get return value and 'this' types!");
      }
      var isClassMethodFunc = argTypes[1] !== null && classType !== null;
      var needsDestructorStack = usesDestructorStack(argTypes);
      var returns = argTypes[0].name !== "void";
      var closureArgs = [humanName, throwBindingError, cppInvokerFunc, cppTargetFunc, runDestructors, argTypes[0], argTypes[1]];
      for (var i = 0; i < argCount - 2; ++i) {
        closureArgs.push(argTypes[i + 2]);
      }
      if (!needsDestructorStack) {
        for (var i = isClassMethodFunc ? 1 : 2; i < argTypes.length; ++i) {
          if (argTypes[i].destructorFunction !== null) {
            closureArgs.push(argTypes[i].destructorFunction);
          }
        }
      }
      var signature = createJsInvokerSignature(argTypes, isClassMethodFunc, returns, isAsync);
      var invokerFn = InvokerFunctions[signature](...closureArgs);
      return createNamedFunction(humanName, invokerFn);
    }
    var __embind_register_class_constructor = (rawClassType, argCount, rawArgTypesAddr, invokerSignature, invoker, rawConstructor) => {
      var rawArgTypes = heap32VectorToArray(argCount, rawArgTypesAddr);
      invoker = embind__requireFunction(invokerSignature, invoker);
      whenDependentTypesAreResolved([], [rawClassType], (classType) => {
        classType = classType[0];
        var humanName = `constructor ${classType.name}`;
        if (void 0 === classType.registeredClass.constructor_body) {
          classType.registeredClass.constructor_body = [];
        }
        if (void 0 !== classType.registeredClass.constructor_body[argCount - 1]) {
          throw new BindingError(`Cannot register multiple constructors with identical number of parameters (${argCount - 1}) for class '${classType.name}'! Overload resolution is currently only performed using the parameter count, not actual type info!`);
        }
        classType.registeredClass.constructor_body[argCount - 1] = () => {
          throwUnboundTypeError(`Cannot construct ${classType.name} due to unbound types`, rawArgTypes);
        };
        whenDependentTypesAreResolved([], rawArgTypes, (argTypes) => {
          argTypes.splice(1, 0, null);
          classType.registeredClass.constructor_body[argCount - 1] = craftInvokerFunction(humanName, argTypes, null, invoker, rawConstructor);
          return [];
        });
        return [];
      });
    };
    var getFunctionName = (signature) => {
      signature = signature.trim();
      const argsIndex = signature.indexOf("(");
      if (argsIndex === -1) return signature;
      return signature.slice(0, argsIndex);
    };
    var __embind_register_class_function = (rawClassType, methodName, argCount, rawArgTypesAddr, invokerSignature, rawInvoker, context, isPureVirtual, isAsync, isNonnullReturn) => {
      var rawArgTypes = heap32VectorToArray(argCount, rawArgTypesAddr);
      methodName = readLatin1String(methodName);
      methodName = getFunctionName(methodName);
      rawInvoker = embind__requireFunction(invokerSignature, rawInvoker, isAsync);
      whenDependentTypesAreResolved([], [rawClassType], (classType) => {
        classType = classType[0];
        var humanName = `${classType.name}.${methodName}`;
        if (methodName.startsWith("@@")) {
          methodName = Symbol[methodName.substring(2)];
        }
        if (isPureVirtual) {
          classType.registeredClass.pureVirtualFunctions.push(methodName);
        }
        function unboundTypesHandler() {
          throwUnboundTypeError(`Cannot call ${humanName} due to unbound types`, rawArgTypes);
        }
        var proto = classType.registeredClass.instancePrototype;
        var method = proto[methodName];
        if (void 0 === method || void 0 === method.overloadTable && method.className !== classType.name && method.argCount === argCount - 2) {
          unboundTypesHandler.argCount = argCount - 2;
          unboundTypesHandler.className = classType.name;
          proto[methodName] = unboundTypesHandler;
        } else {
          ensureOverloadTable(proto, methodName, humanName);
          proto[methodName].overloadTable[argCount - 2] = unboundTypesHandler;
        }
        whenDependentTypesAreResolved([], rawArgTypes, (argTypes) => {
          var memberFunction = craftInvokerFunction(humanName, argTypes, classType, rawInvoker, context, isAsync);
          if (void 0 === proto[methodName].overloadTable) {
            memberFunction.argCount = argCount - 2;
            proto[methodName] = memberFunction;
          } else {
            proto[methodName].overloadTable[argCount - 2] = memberFunction;
          }
          return [];
        });
        return [];
      });
    };
    var emval_freelist = [];
    var emval_handles = [0, 1, , 1, null, 1, true, 1, false, 1];
    var __emval_decref = (handle) => {
      if (handle > 9 && 0 === --emval_handles[handle + 1]) {
        emval_handles[handle] = void 0;
        emval_freelist.push(handle);
      }
    };
    var Emval = { toValue: (handle) => {
      if (!handle) {
        throwBindingError(`Cannot use deleted val. handle = ${handle}`);
      }
      return emval_handles[handle];
    }, toHandle: (value) => {
      switch (value) {
        case void 0:
          return 2;
        case null:
          return 4;
        case true:
          return 6;
        case false:
          return 8;
        default: {
          const handle = emval_freelist.pop() || emval_handles.length;
          emval_handles[handle] = value;
          emval_handles[handle + 1] = 1;
          return handle;
        }
      }
    } };
    var EmValType = { name: "emscripten::val", fromWireType: (handle) => {
      var rv = Emval.toValue(handle);
      __emval_decref(handle);
      return rv;
    }, toWireType: (destructors, value) => Emval.toHandle(value), argPackAdvance: GenericWireTypeSize, readValueFromPointer: readPointer, destructorFunction: null };
    var __embind_register_emval = (rawType) => registerType(rawType, EmValType);
    var floatReadValueFromPointer = (name, width) => {
      switch (width) {
        case 4:
          return function(pointer) {
            return this["fromWireType"](HEAPF32[pointer >> 2]);
          };
        case 8:
          return function(pointer) {
            return this["fromWireType"](HEAPF64[pointer >> 3]);
          };
        default:
          throw new TypeError(`invalid float width (${width}): ${name}`);
      }
    };
    var __embind_register_float = (rawType, name, size) => {
      name = readLatin1String(name);
      registerType(rawType, { name, fromWireType: (value) => value, toWireType: (destructors, value) => value, argPackAdvance: GenericWireTypeSize, readValueFromPointer: floatReadValueFromPointer(name, size), destructorFunction: null });
    };
    var __embind_register_integer = (primitiveType, name, size, minRange, maxRange) => {
      name = readLatin1String(name);
      const isUnsignedType = minRange === 0;
      let fromWireType = (value) => value;
      if (isUnsignedType) {
        var bitshift = 32 - 8 * size;
        fromWireType = (value) => value << bitshift >>> bitshift;
        maxRange = fromWireType(maxRange);
      }
      registerType(primitiveType, { name, fromWireType, toWireType: (destructors, value) => value, argPackAdvance: GenericWireTypeSize, readValueFromPointer: integerReadValueFromPointer(name, size, minRange !== 0), destructorFunction: null });
    };
    var __embind_register_memory_view = (rawType, dataTypeIndex, name) => {
      var typeMapping = [Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array, BigInt64Array, BigUint64Array];
      var TA = typeMapping[dataTypeIndex];
      function decodeMemoryView(handle) {
        var size = HEAPU32[handle >> 2];
        var data = HEAPU32[handle + 4 >> 2];
        return new TA(HEAP8.buffer, data, size);
      }
      name = readLatin1String(name);
      registerType(rawType, { name, fromWireType: decodeMemoryView, argPackAdvance: GenericWireTypeSize, readValueFromPointer: decodeMemoryView }, { ignoreDuplicateRegistrations: true });
    };
    var stringToUTF8Array = (str, heap, outIdx, maxBytesToWrite) => {
      if (!(maxBytesToWrite > 0)) return 0;
      var startIdx = outIdx;
      var endIdx = outIdx + maxBytesToWrite - 1;
      for (var i = 0; i < str.length; ++i) {
        var u = str.charCodeAt(i);
        if (u >= 55296 && u <= 57343) {
          var u1 = str.charCodeAt(++i);
          u = 65536 + ((u & 1023) << 10) | u1 & 1023;
        }
        if (u <= 127) {
          if (outIdx >= endIdx) break;
          heap[outIdx++] = u;
        } else if (u <= 2047) {
          if (outIdx + 1 >= endIdx) break;
          heap[outIdx++] = 192 | u >> 6;
          heap[outIdx++] = 128 | u & 63;
        } else if (u <= 65535) {
          if (outIdx + 2 >= endIdx) break;
          heap[outIdx++] = 224 | u >> 12;
          heap[outIdx++] = 128 | u >> 6 & 63;
          heap[outIdx++] = 128 | u & 63;
        } else {
          if (outIdx + 3 >= endIdx) break;
          heap[outIdx++] = 240 | u >> 18;
          heap[outIdx++] = 128 | u >> 12 & 63;
          heap[outIdx++] = 128 | u >> 6 & 63;
          heap[outIdx++] = 128 | u & 63;
        }
      }
      heap[outIdx] = 0;
      return outIdx - startIdx;
    };
    var stringToUTF8 = (str, outPtr, maxBytesToWrite) => stringToUTF8Array(str, HEAPU8, outPtr, maxBytesToWrite);
    var lengthBytesUTF8 = (str) => {
      var len = 0;
      for (var i = 0; i < str.length; ++i) {
        var c = str.charCodeAt(i);
        if (c <= 127) {
          len++;
        } else if (c <= 2047) {
          len += 2;
        } else if (c >= 55296 && c <= 57343) {
          len += 4;
          ++i;
        } else {
          len += 3;
        }
      }
      return len;
    };
    var UTF8Decoder = new TextDecoder();
    var UTF8ToString = (ptr, maxBytesToRead) => {
      if (!ptr) return "";
      var maxPtr = ptr + maxBytesToRead;
      for (var end = ptr; !(end >= maxPtr) && HEAPU8[end]; ) ++end;
      return UTF8Decoder.decode(HEAPU8.subarray(ptr, end));
    };
    var __embind_register_std_string = (rawType, name) => {
      name = readLatin1String(name);
      var stdStringIsUTF8 = true;
      registerType(rawType, { name, fromWireType(value) {
        var length = HEAPU32[value >> 2];
        var payload = value + 4;
        var str;
        if (stdStringIsUTF8) {
          var decodeStartPtr = payload;
          for (var i = 0; i <= length; ++i) {
            var currentBytePtr = payload + i;
            if (i == length || HEAPU8[currentBytePtr] == 0) {
              var maxRead = currentBytePtr - decodeStartPtr;
              var stringSegment = UTF8ToString(decodeStartPtr, maxRead);
              if (str === void 0) {
                str = stringSegment;
              } else {
                str += String.fromCharCode(0);
                str += stringSegment;
              }
              decodeStartPtr = currentBytePtr + 1;
            }
          }
        } else {
          var a = new Array(length);
          for (var i = 0; i < length; ++i) {
            a[i] = String.fromCharCode(HEAPU8[payload + i]);
          }
          str = a.join("");
        }
        _free(value);
        return str;
      }, toWireType(destructors, value) {
        if (value instanceof ArrayBuffer) {
          value = new Uint8Array(value);
        }
        var length;
        var valueIsOfTypeString = typeof value == "string";
        if (!(valueIsOfTypeString || ArrayBuffer.isView(value) && value.BYTES_PER_ELEMENT == 1)) {
          throwBindingError("Cannot pass non-string to std::string");
        }
        if (stdStringIsUTF8 && valueIsOfTypeString) {
          length = lengthBytesUTF8(value);
        } else {
          length = value.length;
        }
        var base = _malloc(4 + length + 1);
        var ptr = base + 4;
        HEAPU32[base >> 2] = length;
        if (valueIsOfTypeString) {
          if (stdStringIsUTF8) {
            stringToUTF8(value, ptr, length + 1);
          } else {
            for (var i = 0; i < length; ++i) {
              var charCode = value.charCodeAt(i);
              if (charCode > 255) {
                _free(base);
                throwBindingError("String has UTF-16 code units that do not fit in 8 bits");
              }
              HEAPU8[ptr + i] = charCode;
            }
          }
        } else {
          HEAPU8.set(value, ptr);
        }
        if (destructors !== null) {
          destructors.push(_free, base);
        }
        return base;
      }, argPackAdvance: GenericWireTypeSize, readValueFromPointer: readPointer, destructorFunction(ptr) {
        _free(ptr);
      } });
    };
    var UTF16Decoder = new TextDecoder("utf-16le");
    var UTF16ToString = (ptr, maxBytesToRead) => {
      var idx = ptr >> 1;
      var maxIdx = idx + maxBytesToRead / 2;
      var endIdx = idx;
      while (!(endIdx >= maxIdx) && HEAPU16[endIdx]) ++endIdx;
      return UTF16Decoder.decode(HEAPU16.subarray(idx, endIdx));
    };
    var stringToUTF16 = (str, outPtr, maxBytesToWrite) => {
      maxBytesToWrite ??= 2147483647;
      if (maxBytesToWrite < 2) return 0;
      maxBytesToWrite -= 2;
      var startPtr = outPtr;
      var numCharsToWrite = maxBytesToWrite < str.length * 2 ? maxBytesToWrite / 2 : str.length;
      for (var i = 0; i < numCharsToWrite; ++i) {
        var codeUnit = str.charCodeAt(i);
        HEAP16[outPtr >> 1] = codeUnit;
        outPtr += 2;
      }
      HEAP16[outPtr >> 1] = 0;
      return outPtr - startPtr;
    };
    var lengthBytesUTF16 = (str) => str.length * 2;
    var UTF32ToString = (ptr, maxBytesToRead) => {
      var i = 0;
      var str = "";
      while (!(i >= maxBytesToRead / 4)) {
        var utf32 = HEAP32[ptr + i * 4 >> 2];
        if (utf32 == 0) break;
        ++i;
        if (utf32 >= 65536) {
          var ch = utf32 - 65536;
          str += String.fromCharCode(55296 | ch >> 10, 56320 | ch & 1023);
        } else {
          str += String.fromCharCode(utf32);
        }
      }
      return str;
    };
    var stringToUTF32 = (str, outPtr, maxBytesToWrite) => {
      maxBytesToWrite ??= 2147483647;
      if (maxBytesToWrite < 4) return 0;
      var startPtr = outPtr;
      var endPtr = startPtr + maxBytesToWrite - 4;
      for (var i = 0; i < str.length; ++i) {
        var codeUnit = str.charCodeAt(i);
        if (codeUnit >= 55296 && codeUnit <= 57343) {
          var trailSurrogate = str.charCodeAt(++i);
          codeUnit = 65536 + ((codeUnit & 1023) << 10) | trailSurrogate & 1023;
        }
        HEAP32[outPtr >> 2] = codeUnit;
        outPtr += 4;
        if (outPtr + 4 > endPtr) break;
      }
      HEAP32[outPtr >> 2] = 0;
      return outPtr - startPtr;
    };
    var lengthBytesUTF32 = (str) => {
      var len = 0;
      for (var i = 0; i < str.length; ++i) {
        var codeUnit = str.charCodeAt(i);
        if (codeUnit >= 55296 && codeUnit <= 57343) ++i;
        len += 4;
      }
      return len;
    };
    var __embind_register_std_wstring = (rawType, charSize, name) => {
      name = readLatin1String(name);
      var decodeString, encodeString, readCharAt, lengthBytesUTF;
      if (charSize === 2) {
        decodeString = UTF16ToString;
        encodeString = stringToUTF16;
        lengthBytesUTF = lengthBytesUTF16;
        readCharAt = (pointer) => HEAPU16[pointer >> 1];
      } else if (charSize === 4) {
        decodeString = UTF32ToString;
        encodeString = stringToUTF32;
        lengthBytesUTF = lengthBytesUTF32;
        readCharAt = (pointer) => HEAPU32[pointer >> 2];
      }
      registerType(rawType, { name, fromWireType: (value) => {
        var length = HEAPU32[value >> 2];
        var str;
        var decodeStartPtr = value + 4;
        for (var i = 0; i <= length; ++i) {
          var currentBytePtr = value + 4 + i * charSize;
          if (i == length || readCharAt(currentBytePtr) == 0) {
            var maxReadBytes = currentBytePtr - decodeStartPtr;
            var stringSegment = decodeString(decodeStartPtr, maxReadBytes);
            if (str === void 0) {
              str = stringSegment;
            } else {
              str += String.fromCharCode(0);
              str += stringSegment;
            }
            decodeStartPtr = currentBytePtr + charSize;
          }
        }
        _free(value);
        return str;
      }, toWireType: (destructors, value) => {
        if (!(typeof value == "string")) {
          throwBindingError(`Cannot pass non-string to C++ string type ${name}`);
        }
        var length = lengthBytesUTF(value);
        var ptr = _malloc(4 + length + charSize);
        HEAPU32[ptr >> 2] = length / charSize;
        encodeString(value, ptr + 4, length + charSize);
        if (destructors !== null) {
          destructors.push(_free, ptr);
        }
        return ptr;
      }, argPackAdvance: GenericWireTypeSize, readValueFromPointer: readPointer, destructorFunction(ptr) {
        _free(ptr);
      } });
    };
    var __embind_register_void = (rawType, name) => {
      name = readLatin1String(name);
      registerType(rawType, { isVoid: true, name, argPackAdvance: 0, fromWireType: () => void 0, toWireType: (destructors, o) => void 0 });
    };
    var getHeapMax = () => 2147483648;
    var alignMemory = (size, alignment) => Math.ceil(size / alignment) * alignment;
    var growMemory = (size) => {
      var b = wasmMemory.buffer;
      var pages = (size - b.byteLength + 65535) / 65536 | 0;
      try {
        wasmMemory.grow(pages);
        updateMemoryViews();
        return 1;
      } catch (e) {
      }
    };
    var _emscripten_resize_heap = (requestedSize) => {
      var oldSize = HEAPU8.length;
      requestedSize >>>= 0;
      var maxHeapSize = getHeapMax();
      if (requestedSize > maxHeapSize) {
        return false;
      }
      for (var cutDown = 1; cutDown <= 4; cutDown *= 2) {
        var overGrownHeapSize = oldSize * (1 + 0.2 / cutDown);
        overGrownHeapSize = Math.min(overGrownHeapSize, requestedSize + 100663296);
        var newSize = Math.min(maxHeapSize, alignMemory(Math.max(requestedSize, overGrownHeapSize), 65536));
        var replacement = growMemory(newSize);
        if (replacement) {
          return true;
        }
      }
      return false;
    };
    embind_init_charCodes();
    init_ClassHandle();
    init_RegisteredPointer();
    {
      if (Module2["noExitRuntime"]) noExitRuntime = Module2["noExitRuntime"];
      if (Module2["print"]) out = Module2["print"];
      if (Module2["printErr"]) err = Module2["printErr"];
      if (Module2["wasmBinary"]) wasmBinary = Module2["wasmBinary"];
      if (Module2["arguments"]) arguments_ = Module2["arguments"];
      if (Module2["thisProgram"]) thisProgram = Module2["thisProgram"];
    }
    var wasmImports = { n: __abort_js, e: __embind_register_bigint, m: __embind_register_bool, l: __embind_register_class, k: __embind_register_class_constructor, j: __embind_register_class_function, i: __embind_register_emval, d: __embind_register_float, b: __embind_register_integer, a: __embind_register_memory_view, h: __embind_register_std_string, c: __embind_register_std_wstring, g: __embind_register_void, f: _emscripten_resize_heap };
    var wasmExports = await createWasm();
    var ___wasm_call_ctors = wasmExports["p"];
    var _malloc = wasmExports["r"];
    var ___getTypeName = wasmExports["s"];
    var _free = wasmExports["t"];
    function run() {
      if (runDependencies > 0) {
        dependenciesFulfilled = run;
        return;
      }
      preRun();
      if (runDependencies > 0) {
        dependenciesFulfilled = run;
        return;
      }
      function doRun() {
        Module2["calledRun"] = true;
        if (ABORT) return;
        initRuntime();
        readyPromiseResolve(Module2);
        Module2["onRuntimeInitialized"]?.();
        postRun();
      }
      if (Module2["setStatus"]) {
        Module2["setStatus"]("Running...");
        setTimeout(() => {
          setTimeout(() => Module2["setStatus"](""), 1);
          doRun();
        }, 1);
      } else {
        doRun();
      }
    }
    function preInit() {
      if (Module2["preInit"]) {
        if (typeof Module2["preInit"] == "function") Module2["preInit"] = [Module2["preInit"]];
        while (Module2["preInit"].length > 0) {
          Module2["preInit"].shift()();
        }
      }
    }
    preInit();
    run();
    moduleRtn = readyPromise;
    return moduleRtn;
  });
})();
var signalbox_default = Module;

// ts/src/core.ts
var CoreError = class extends Error {
  name = "CoreError";
};
var encoder = new TextEncoder();
async function instantiate(compiled) {
  const instantiateWasm = (imports, ready) => ready(new WebAssembly.Instance(compiled, imports));
  return { compiled, module: await signalbox_default({ instantiateWasm }), trapped: false };
}
var Core = class _Core {
  #instance;
  #router;
  constructor(instance) {
    this.#instance = instance;
    this.#router = new instance.module.Router();
  }
  static async load(wasm) {
    return new _Core(await instantiate(wasm instanceof WebAssembly.Module ? wasm : await WebAssembly.compile(wasm)));
  }
  /** A call died halfway, so the wasm's memory cannot be trusted until a `restart`. */
  get trapped() {
    return this.#instance.trapped;
  }
  /** Moves to a new wasm instance, with nothing in it. */
  async restart() {
    this.#instance = await instantiate(this.#instance.compiled);
    this.#router = new this.#instance.module.Router();
  }
  /** A second router, with nothing in it, in the same wasm instance. Dispose of it when done. */
  sibling() {
    return new _Core(this.#instance);
  }
  /** `payload` is a file's content, for the calls that read one. Throws a `CoreError` when the core refuses. */
  call(name, args, payload) {
    const reply = JSON.parse(this.callText(name, JSON.stringify(args), payload));
    if (typeof reply?.error === "string") throw new CoreError(reply.error);
    return reply;
  }
  /** The same call on JSON text, with the reply byte for byte as the core wrote it. */
  callText(name, args, payload = "") {
    try {
      return this.#router.call(name, args, payload && typeof payload === "string" ? encoder.encode(payload) : payload);
    } catch (error) {
      this.#instance.trapped ||= error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
      throw error;
    }
  }
  dispose() {
    this.#router.delete();
  }
};

// ts/node/load.ts
async function loadCore() {
  const folder = import.meta.url.endsWith(".ts") ? "../../dist" : ".";
  return Core.load(new WebAssembly.Module(readFileSync2(new URL(`${folder}/signalbox.wasm`, import.meta.url))));
}

// ts/src/inventory.ts
var catalogPath = "router/catalog.json";
var packedTag = [137, 73, 78, 49];
var headerBytes = 8;
var numbersPerModel = 9;
var numbersPerTier = 5;
var noRates = {};
function pack(models) {
  let count = 1 + models.length * numbersPerModel;
  for (let i = 0; i < models.length; i++) count += (models[i].cost?.tiers?.length ?? 0) * numbersPerTier;
  const numbers = new Float64Array(count);
  let at = 0;
  const putRates = (rates) => {
    numbers[at++] = rates.input;
    numbers[at++] = rates.output;
    numbers[at++] = rates.cacheRead;
    numbers[at++] = rates.cacheWrite;
  };
  const texts = [];
  numbers[at++] = models.length;
  for (let i = 0; i < models.length; i++) {
    const model = models[i];
    texts.push(
      model.provider,
      model.id,
      model.name,
      model.provider === (i > 0 && models[i - 1].provider) ? "" : model.baseUrl
    );
    numbers[at++] = model.reasoning ? 1 : 0;
    numbers[at++] = model.input?.includes("image") ? 1 : 0;
    numbers[at++] = model.contextWindow;
    numbers[at++] = model.maxTokens;
    putRates(model.cost ?? noRates);
    const tiers = model.cost?.tiers;
    numbers[at++] = tiers?.length ?? 0;
    for (let tier = 0; tiers && tier < tiers.length; tier++) {
      numbers[at++] = tiers[tier].inputTokensAbove;
      putRates(tiers[tier]);
    }
  }
  texts.push("");
  const encoded = new TextEncoder().encode(texts.join("\0"));
  const bytes = new Uint8Array(headerBytes + numbers.byteLength + encoded.length);
  bytes.set(packedTag);
  new DataView(bytes.buffer).setUint32(packedTag.length, count, true);
  bytes.set(new Uint8Array(numbers.buffer), headerBytes);
  bytes.set(encoded, headerBytes + numbers.byteLength);
  return bytes;
}
function loadInventory(core, models, credentials) {
  try {
    core.call("inventory", { credentials }, pack(models));
  } catch {
    const sound = models.filter(
      ({ provider, id, name, baseUrl }) => !`${provider}${id}${name}${baseUrl}`.includes("\0")
    );
    core.call("inventory", { credentials }, pack(sound));
  }
}
function withoutSecrets(url) {
  return url?.replace(/\/\/[^/]*@/, "//").replace(/[?#].*/s, "");
}
function catalogText(models, credentials) {
  const described = /* @__PURE__ */ new Set();
  const lines = models.map((model) => {
    const { provider, id, name, api, reasoning, input, cost, contextWindow, maxTokens } = model;
    const baseUrl = withoutSecrets(model.baseUrl);
    const record = { provider, id, name, api, baseUrl, reasoning, input, cost, contextWindow, maxTokens };
    if (described.has(provider)) return JSON.stringify(record);
    described.add(provider);
    const own = credentials?.filter((each) => each.provider === provider).map(({ label, fingerprint, source, oauth, subscription }) => ({
      label,
      fingerprint,
      source,
      oauth,
      subscription
    }));
    return JSON.stringify({ ...record, credentials: own });
  });
  return `[
${lines.join(",\n")}
]
`;
}

// ts/src/signalbox.ts
var MOST_CLAIMS = 8;
var Signalbox = class _Signalbox {
  core;
  host;
  constructor(core, host) {
    this.core = core;
    this.host = host;
  }
  static async load(wasm, host) {
    return new _Signalbox(await Core.load(wasm), host);
  }
  /** Takes a config file's content, or its value. A config with errors is reported and not applied. */
  configure(config, file = "router-config.json") {
    const isText = typeof config === "string" || config instanceof Uint8Array;
    return isText ? this.core.call("configure", { file }, config) : this.core.call("configure", { file, config });
  }
  /** Without `credentials`, every provider counts as signed in. */
  setModels(models, credentials) {
    loadInventory(this.core, models, credentials);
  }
  /** What to do next for this request. `Journey` keeps the request up to date between decisions. */
  decide(request) {
    let pick;
    for (let claims = 0; ; claims++) {
      const preview = request.preview || claims >= MOST_CLAIMS;
      const decision = this.core.call("decide", { ...request, preview, now: this.catchUp() });
      this.record(decision.events);
      pick ??= decision.pick;
      if (decision.next !== "claim") return pick ? { ...decision, pick } : decision;
    }
  }
  /** How to ask this one model. Undefined when it rests, is excluded, or is over a spend limit. */
  direct(model) {
    return this.core.call("direct", { model, now: this.catchUp() }).attempt ?? void 0;
  }
  /** Diagnoses and records what came of an attempt. */
  assess(request, outcome) {
    const assessment = this.core.call("assess", { request, outcome, now: this.catchUp() });
    this.record(assessment.events);
    return assessment;
  }
  /** A preview of the decision, with every candidate and reason. */
  resolve(args) {
    return this.core.call("resolve", { ...args, now: this.catchUp() });
  }
  status(session) {
    return this.core.call("status", { session, now: this.catchUp() });
  }
  cost(session) {
    return this.core.call("cost", { session, now: this.catchUp() });
  }
  /** Clears state for every process. `target` is a provider, a model or a glob; without one, all of it goes. */
  reset(target, what = "health") {
    this.record(this.core.call("reset", { what, target, now: this.catchUp() }).events);
  }
  /** After a trap: a new core with the journal's state. The config and the models must be given again. */
  async restart() {
    await this.core.restart();
    this.host.journal?.rewind?.();
    try {
      this.catchUp();
    } catch {
      await this.core.restart();
    }
  }
  /** Our own events come back with the journal's tail, so that every process folds them in one order. */
  record(events) {
    if (!events?.length || this.host.journal?.append(events)) return;
    this.core.call("apply", { events });
  }
  /** Folds what the journal has gained, and gives the time. */
  catchUp() {
    const tail = this.host.journal?.read();
    if (tail?.snapshot) this.core.call("restore", {}, tail.snapshot);
    if (tail?.lines.length) this.core.call("apply", {}, tail.lines);
    return this.host.clock.now();
  }
};

// ts/pi/cache-warming.ts
function keepCacheWarm(runtime) {
  const { pi, events, session } = runtime;
  const { ai } = runtime.modules;
  let run;
  let phase = "streaming";
  let sentAt = 0;
  const stop = () => run?.abort();
  const isWanted = () => {
    const mode = pi.getSettings().cacheWarming ?? "idle";
    return mode !== "off" && (mode !== "streaming" || phase === "streaming") && runtime.ctx?.model?.provider === ROUTER;
  };
  function start(attempt, { usage }, { context, options }) {
    const model = runtime.providers.model(attempt.model);
    if (!model) return;
    const level = ai.clampThinkingLevel(model, options.reasoning ?? "off");
    const lifetime = ai.getPromptCacheTtlMs(model, options);
    const delay = lifetime && ai.getCacheWarmingDelayMs(lifetime);
    if (!delay || !ai.isCacheWarmingReplayable(model, { ...options, reasoning: level === "off" ? void 0 : level }))
      return;
    run = new AbortController();
    const { signal } = run;
    const startedAt = sentAt;
    let timer;
    const refresh = async (due) => {
      const now = Date.now();
      const longest = phase === "idle" ? ai.CACHE_WARMING_MAX_IDLE_AGE_MS : ai.CACHE_WARMING_MAX_AGE_MS;
      const late = now > due + (lifetime - delay) / 2;
      const { action } = ai.evaluateCacheWarming(model, usage.input + usage.cacheRead + usage.cacheWrite, phase);
      if (late || now - startedAt > longest || action !== "warm" || !isWanted()) return;
      if (runtime.box.direct(attempt.model)?.key !== attempt.key) return;
      const replay = { context, options: ai.getCacheWarmingRequestOptions(options, signal) };
      if (!await sendAside(runtime, attempt, replay, "cache_warm") || signal.aborted) return;
      session.warmedAt = now;
      schedule(now + delay);
    };
    const schedule = (due) => {
      timer = setTimeout(() => refresh(due).catch(stop), due - Date.now()).unref();
    };
    signal.addEventListener("abort", () => clearTimeout(timer));
    schedule(startedAt + delay);
  }
  events.on("sending", ({ request }) => {
    if (request.reason === "direct") return;
    stop();
    phase = "streaming";
    sentAt = Date.now();
  });
  events.on("served", ({ request }, attempt, message, outgoing) => {
    if (request.reason !== "direct") start(attempt, message, outgoing);
  });
  pi.on("agent_settled", () => {
    phase = "idle";
  });
  pi.on("session_compact", stop);
  pi.on("session_tree", stop);
  pi.on("model_select", stop);
  runtime.signal.addEventListener("abort", stop);
}

// ts/pi/drive.ts
var BROKE_OFF = "The reply broke off and was cancelled. Asking the next model.";
var ADVICE = "See /router status, and check keys, rate limits and billing.";
var Drive = class {
  #runtime;
  #journey;
  #trip;
  #failures;
  #transfer;
  #out;
  constructor(runtime, passage, transfer, out) {
    passage.failures ??= [];
    this.#runtime = runtime;
    this.#journey = passage.journey;
    this.#trip = passage.trip;
    this.#failures = passage.failures;
    this.#transfer = transfer;
    this.#out = out;
  }
  /** Gives the text of an error that no provider's message carries; otherwise it has ended the stream itself. */
  async run(context, options, onBreak) {
    const { events } = this.#runtime;
    const trip = this.#trip;
    if (!this.#runtime.trips.includes(trip)) this.#runtime.remember(trip);
    for (; ; ) {
      const step = await this.#journey.next(
        options.signal,
        (wait) => events.emit("waiting", trip, wait.attempt, wait.until)
      );
      if (!step) return this.#close("Request was aborted");
      trip.resolved = step.group;
      this.#runtime.session.setPicks(this.#journey.request.picks);
      if (step.next === "give_up") return this.#close(`${step.message}
${ADVICE}`);
      if (step.next === "forward") return this.#fail(this.#failures[step.forward]);
      const sent = await this.#try(step.attempt, { context, options }, step.notices);
      if (sent.result.aborted) return this.#fail({ ...sent.message, errorMessage: "Request was aborted" }, "aborted");
      if (!sent.result.failed) return this.#finish(sent);
      const silentAfterTool = sent.empty && context.messages.at(-1)?.role === "toolResult";
      if (silentAfterTool && !this.#journey.hasAlternative()) return this.#finish(sent);
      if (sent.shown) return this.#breakOff(sent.message, onBreak);
      if (sent.message.usage.totalTokens > 0 && !this.#forwardsLatest(this.#journey.peek()))
        bookUnseen(this.#runtime, sent.message, "failed attempt");
    }
  }
  /** `ifUsed` is announced only once the model answers: one that fails is no move to tell of. */
  async #try(attempt, asked, ifUsed) {
    const { events, session } = this.#runtime;
    const { request } = this.#journey;
    const trip = this.#trip;
    const direct = request.reason === "direct";
    const record = { attempt, outcome: "pending" };
    trip.attempts.push(record);
    const context = await this.#transfer.fit(asked.context, attempt, request, asked.options.signal);
    const outgoing = { context, options: asked.options };
    events.emit("sending", trip, attempt, outgoing);
    const onFirstToken = () => {
      events.emit("answering", trip, attempt);
      this.#runtime.announce(ifUsed);
    };
    const sink = direct ? void 0 : { out: this.#out, onFirstToken };
    const sent = await send(this.#runtime, attempt, outgoing, sink);
    const { tried, summary = "", notices } = this.#journey.report(attempt, { ...sent.result, aside: direct });
    session.setPicks(request.picks);
    record.duration_ms = sent.result.duration_ms;
    record.outcome = tried ? "failed" : sent.result.aborted ? "aborted" : "served";
    if (tried) {
      record.failure = { ...tried, summary };
      if (tried.kind === "auth") this.#runtime.providers.refused(attempt);
      this.#failures.push(this.#asPiKnowsIt(sent.message, tried.kind === "context_overflow"));
      events.emit("failed", trip, record);
    } else if (record.outcome === "served") {
      events.emit("served", trip, attempt, sent.message, outgoing);
      this.#runtime.announce(ifUsed);
    }
    this.#runtime.announce(notices);
    return sent;
  }
  /** pi compacts only for the wordings of an overflow that it knows, and the core knows more. */
  #asPiKnowsIt(message, overflow) {
    if (!overflow || this.#runtime.modules.ai.isContextOverflow(message)) return message;
    return { ...message, errorMessage: `context_length_exceeded: ${message.errorMessage}` };
  }
  #forwardsLatest(step) {
    return step.next === "forward" && step.forward === this.#failures.length - 1;
  }
  /** pi has shown part of this reply, so its stream must end, whether or not the request goes on. */
  #breakOff(message, onBreak) {
    const following = this.#journey.peek();
    if (this.#forwardsLatest(following)) return this.#fail(this.#failures[this.#failures.length - 1]);
    if (following.next === "give_up")
      return this.#fail({ ...message, errorMessage: `${following.message}
${ADVICE}` });
    onBreak();
    this.#out.push({ type: "error", reason: "error", error: { ...message, errorMessage: BROKE_OFF } });
  }
  #finish(sent) {
    this.#close(void 0);
    for (const event of sent.held) this.#out.push(event);
  }
  #fail(message, reason = "error") {
    this.#close(message.errorMessage);
    this.#out.push({ type: "error", reason, error: { ...message, stopReason: reason } });
  }
  #close(error) {
    this.#trip.error = error;
    this.#runtime.events.emit("ended", this.#trip);
    return error;
  }
};

// ts/pi/transfer.ts
var ENTRY = "signalbox-summary";
var VERSION2 = 1;
var applies = (summary, messages) => summary?.v === VERSION2 && messages[summary.covers - 1]?.timestamp === summary.last_at;
var tokensOf = (messages) => messages.reduce((sum, message) => sum + estimateTokens(message), 0);
function withSummary(messages, { covers, text: text2, last_at }) {
  const request = messages.findLastIndex(({ role }) => role === "user");
  const content = `The conversation so far, summarised because it no longer fits:

${text2}`;
  return [
    ...messages.slice(0, covers).filter(({ role }) => role === "system"),
    // Dated now, so that pi does not trust token counts from before the summary.
    { role: "user", content, timestamp: Math.max(last_at, Date.now()) },
    ...request >= 0 && request < covers ? [messages[request]] : [],
    ...messages.slice(covers)
  ];
}
function cutFor(messages, budget) {
  const request = messages.findLast(({ role }) => role === "user");
  let left = budget - tokensOf(messages.filter((message) => message.role === "system" || message === request));
  let cut = messages.length;
  for (let index = messages.length - 1; index >= 0; index--) {
    const message = messages[index];
    if (message.role === "system") continue;
    if (message !== request) left -= estimateTokens(message);
    if (left < 0 && cut < messages.length) break;
    if (message.role !== "toolResult") cut = index;
  }
  return cut;
}
var Transfer = class {
  #runtime;
  #summary;
  /** The models whose last request went out summarised. */
  #shortened = /* @__PURE__ */ new Set();
  constructor(runtime) {
    this.#runtime = runtime;
    runtime.pi.on("session_start", (_event, { sessionManager }) => {
      const branch = sessionManager.getBranch();
      const entry = branch.findLast((each) => each.type === "custom" && each.customType === ENTRY);
      if (entry?.type !== "custom") return;
      const { model, ...summary } = entry.data;
      this.#summary = summary;
      this.#shortened.add(model);
    });
  }
  /** The tokens that the last answer's count leaves out, because that model was sent the summary. */
  uncounted(messages) {
    if (!applies(this.#summary, messages)) return 0;
    const answer = lastAnswer(messages);
    return answer && this.#shortened.has(`${answer.provider}/${answer.model}`) ? this.#summary.saved_tokens : 0;
  }
  async fit(context, attempt, request, signal) {
    const budget = attempt.shrink_to;
    if (request.reason === "direct") return context;
    if (!budget) {
      this.#shortened.delete(attempt.model);
      return context;
    }
    const { messages } = context;
    let summary = applies(this.#summary, messages) ? this.#summary : void 0;
    if (!summary || tokensOf(withSummary(messages, summary)) > budget)
      summary = await this.#summarise(messages, summary, attempt, request, signal);
    if (!summary) return context;
    this.#shortened.add(attempt.model);
    return { ...context, messages: withSummary(messages, summary) };
  }
  async #summarise(messages, earlier, attempt, request, signal) {
    const settings = this.#runtime.box.core.call("transfer", request);
    const budget = attempt.shrink_to ?? 0;
    const maxTokens = Math.min(settings.max_tokens, Math.ceil(budget / 3));
    const covers = cutFor(messages, (budget - maxTokens) / 2);
    const replaced = messages.slice(earlier?.covers ?? 0, covers).filter(({ role }) => role !== "system");
    if (replaced.length === 0) return earlier;
    this.#runtime.announce([
      {
        id: `summary ${attempt.model}`,
        text: `The conversation does not fit ${attempt.model}, so it gets a summary of the earlier part.`
      }
    ]);
    const { writeSummary } = await import("./extension-summary.mjs");
    const text2 = await writeSummary(
      this.#runtime,
      { ...settings, max_tokens: maxTokens },
      attempt,
      earlier?.text,
      replaced,
      signal
    );
    if (signal?.aborted) return earlier;
    const brief = { v: VERSION2, covers, last_at: messages[covers - 1].timestamp, text: text2 };
    this.#summary = {
      ...brief,
      saved_tokens: Math.max(0, tokensOf(messages) - tokensOf(withSummary(messages, brief)))
    };
    this.#runtime.pi.appendEntry(ENTRY, { ...this.#summary, model: attempt.model });
    return this.#summary;
  }
};

// ts/pi/lanes.ts
var LANE = "router-lane";
var Lanes = class {
  #runtime;
  #lanes = /* @__PURE__ */ new Map();
  #images = new ImageWatch();
  #transfer;
  /** The request whose reply broke off after pi had shown part of it. */
  #broken;
  constructor(runtime) {
    this.#runtime = runtime;
    this.#transfer = new Transfer(runtime);
    const stream = (model, context, options) => this.#stream(model, context, options ?? {});
    runtime.pi.registerProvider({
      id: LANE,
      name: "Signalbox",
      auth: { apiKey: { name: "No key needed", resolve: async () => ({ auth: {}, source: "router" }) } },
      getModels: () => [...this.#lanes.values()].map(({ model }) => model),
      filterModels: () => [],
      stream,
      streamSimple: stream
    });
    this.#resumeBrokenReplies();
  }
  /** pi learns by itself that lanes need no key, but a prompt can come first, and one refresh can overtake another. */
  async beKnownTo(registry) {
    for (let tries = 0; tries < 10 && !registry.getProviderAuthStatus(LANE).configured; tries++) {
      await registry.refresh({ allowNetwork: false });
    }
  }
  takeBroken(group) {
    const broken = this.#broken;
    this.#broken = void 0;
    return broken?.trip.group === group ? broken : void 0;
  }
  /** The lane has the limits of the likely first choice, so that pi compacts when it would for that model. */
  open(passage, messages) {
    const { request } = passage.journey;
    const direct = request.reason === "direct";
    this.#measure(passage.journey, messages);
    if (direct) request.image = false;
    const step = passage.journey.peek();
    const attempt = "attempt" in step ? step.attempt : void 0;
    const likely = attempt && this.#runtime.providers.model(attempt.model);
    const id = direct ? `${request.group}.direct` : request.group;
    const model = {
      provider: LANE,
      api: LANE,
      id,
      name: id,
      baseUrl: "",
      // With no candidate, or one that gets a summary of ours, compaction would only lose context.
      contextWindow: likely && !attempt?.shrink_to ? likely.contextWindow : Number.MAX_SAFE_INTEGER,
      maxTokens: likely?.maxTokens ?? 16384,
      input: ["text", "image"],
      reasoning: true,
      // pi must not clamp the level for the lane: each candidate gets its own.
      thinkingLevelMap: { xhigh: "xhigh", max: "max" },
      cost: { input: 0, output: 0, cacheRead: 0, cacheWrite: 0 }
    };
    this.#lanes.set(id, { ...passage, model });
    return model;
  }
  close(group) {
    for (const [id, { trip }] of this.#lanes) if (trip.group === group) this.#lanes.delete(id);
  }
  #measure({ request }, messages) {
    const direct = request.reason === "direct";
    request.context_tokens = contextTokens(messages) + (direct ? 0 : this.#transfer.uncounted(messages));
    request.image = (direct ? new ImageWatch() : this.#images).check(messages);
  }
  #stream(model, context, options) {
    const { ai } = this.#runtime.modules;
    const out = ai.createAssistantMessageEventStream();
    const drive = async () => {
      const lane = this.#lanes.get(model.id);
      if (!lane) throw new Error(`${LANE}/${model.id} is internal to Signalbox. Pick router/auto instead.`);
      const passage = lane.journey.request.reason === "direct" ? this.#anew(lane) : lane;
      this.#measure(passage.journey, context.messages);
      const ending = await new Drive(this.#runtime, passage, this.#transfer, out).run(context, options, () => {
        this.#broken = passage;
      });
      if (ending) throw new Error(ending);
    };
    drive().catch(async (error) => {
      for await (const event of ai.lazyStream(model, () => Promise.reject(error), void 0, options.signal))
        out.push(event);
    });
    return out;
  }
  /** One compaction may send two requests down a lane at once. */
  #anew({ journey, trip }) {
    const own = new Journey(this.#runtime.box, { ...journey.request, id: void 0 });
    return { journey: own, trip: { ...trip, request: own.request, attempts: [] } };
  }
  /** Takes the half reply out of the context, and has pi go round again. */
  #resumeBrokenReplies() {
    const { pi } = this.#runtime;
    let brokenEntry;
    pi.on("turn_end", ({ message, messageEntryId }) => {
      brokenEntry = message.role === "assistant" && message.errorMessage === BROKE_OFF ? messageEntryId : void 0;
    });
    pi.on("agent_before_settle", ({ entries }) => {
      const targetId = brokenEntry;
      brokenEntry = void 0;
      if (targetId)
        return { entries: [...entries, { type: "context_edit", targetId, replacement: null }], continue: true };
    });
    pi.on("before_agent_start", () => {
      this.#broken = void 0;
    });
  }
};

// ts/pi/runtime.ts
import { homedir as homedir2 } from "node:os";

// ts/src/config-files.ts
var MOST_BYTES = 4 * 1024 * 1024 + 1;
var ConfigFiles = class {
  #core;
  #fs;
  #folders;
  #sources;
  #current;
  /** `projectDir` is absolute. `homeDir` gives `~` its meaning in `trusted_projects`. */
  constructor(core, fs, projectDir, homeDir) {
    this.#core = core;
    this.#fs = fs;
    this.#folders = { project_dir: projectDir, home_dir: homeDir };
    this.#sources = core.call("config_sources", { project_dir: projectDir });
  }
  /** The config in force. It is loaded on first use. */
  get current() {
    return this.#current ?? this.load();
  }
  /** Loads the config again if a file has changed, and says whether it did. */
  refresh() {
    if (this.#current && this.#sources.every(({ path, stamp }) => this.#fs.stamp(path) === stamp)) return false;
    this.load();
    return true;
  }
  /** Gives the core the config, whether or not a file has changed. */
  load() {
    const contents = [];
    const stored = this.#sources.map((source) => this.#readKept(source));
    const files = this.#sources.map((source, index) => {
      source.stamp = this.#fs.stamp(source.path);
      const file = { name: this.#fs.locate(source.path), kept: source.kept || stored[index] };
      try {
        const bytes = source.stamp === void 0 ? void 0 : this.#fs.read(source.path)?.subarray(0, MOST_BYTES);
        if (bytes) contents.push(bytes);
        return { ...file, size: bytes?.length };
      } catch (error) {
        return { ...file, unreadable: error.code ?? error.message };
      }
    });
    const { kept, ...loaded } = this.#core.call("load_config", { ...this.#folders, files }, concatenate(contents));
    for (const [index, source] of this.#sources.entries()) {
      const superseded = stored[index] !== "" && kept[index] === source.kept;
      if (kept[index] !== stored[index] && !(loaded.broken && superseded)) this.#writeKept(source, kept[index]);
      source.kept = kept[index];
    }
    if (loaded.source === "last_good") loaded.keys = this.#current?.keys ?? [];
    this.#current = loaded;
    return loaded;
  }
  #readKept({ kept_path }) {
    try {
      const bytes = this.#fs.read(kept_path);
      return bytes ? new TextDecoder().decode(bytes) : "";
    } catch {
      return "";
    }
  }
  #writeKept({ kept_path }, text2) {
    try {
      this.#fs.write(kept_path, text2);
    } catch {
    }
  }
};
function concatenate(parts) {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

// ts/pi/happenings.ts
var Announcer = class {
  #listeners = /* @__PURE__ */ new Map();
  on(name, listener) {
    this.#listeners.set(name, [...this.#listeners.get(name) ?? [], listener]);
  }
  emit(name, ...args) {
    for (const listener of this.#listeners.get(name) ?? []) {
      try {
        listener(...args);
      } catch {
      }
    }
  }
};

// ts/src/scan.ts
var feedsPath = "router/feeds.bin";
function loadFeeds(core, fs, now) {
  try {
    const bytes = fs.read(feedsPath);
    return bytes !== void 0 && core.call("load_feeds", { now }, bytes).loaded;
  } catch {
    return false;
  }
}
function saveFeeds(core, { fs, clock }) {
  loadFeeds(core, fs, clock.now());
  const { hex } = core.call("save_feeds", {});
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(hex.slice(2 * i, 2 * i + 2), 16);
  try {
    fs.write(feedsPath, bytes);
  } catch {
  }
}
async function readUpTo(response, limit) {
  const chunks = [];
  const reader = response.body?.getReader();
  for (let size = 0; reader; ) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    size += value.length;
    if (size > limit) await reader.cancel();
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
function describe(error) {
  const code = error?.cause?.code;
  return typeof code === "string" && /^[A-Z_]+$/.test(code) ? `no connection (${code})` : "no connection";
}
async function send2(host, request, secret, stop) {
  const { url, method, body, key } = request;
  const headers = key ? { ...request.headers, [key.header]: key.prefix + secret } : request.headers;
  const finished = new AbortController();
  const signal = stop ? AbortSignal.any([stop, finished.signal]) : finished.signal;
  const exchange = async () => {
    const { fetch: fetch2 } = host;
    const response = await fetch2(url, { method, headers, body, signal, redirect: key ? "manual" : "follow" });
    return { status: response.status, body: response.ok ? await readUpTo(response, request.max_bytes) : void 0 };
  };
  const timeout = async () => {
    await host.clock.sleep(request.timeout_ms, signal);
    return { failure: `no answer in ${request.timeout_ms / 1e3} s` };
  };
  try {
    return await Promise.race([exchange(), timeout()]);
  } catch (error) {
    return { failure: describe(error) };
  } finally {
    finished.abort();
  }
}
async function secretFor({ key }, options) {
  try {
    return key && await options.keyFor?.(key.provider, key.label);
  } catch {
    return void 0;
  }
}
async function scanFeed(core, host, first, options) {
  for (let request = first; !options.signal?.aborted; ) {
    const secret = await secretFor(request, options);
    if (request.key && !secret) return void 0;
    const { body, ...outcome } = await send2(host, request, secret, options.signal);
    if (options.signal?.aborted) return void 0;
    const { feed, step } = request;
    const reply = core.call("supply", { now: host.clock.now(), feed, step, ...outcome }, body);
    if (!reply.next) return reply.status;
    request = reply.next;
  }
  return void 0;
}
var running = /* @__PURE__ */ new WeakMap();
async function scanNow(core, host, options) {
  if (options.signal?.aborted) return { feeds: [], skipped: null };
  const { force, offline, skip } = options;
  loadFeeds(core, host.fs, host.clock.now());
  const { requests, skipped } = core.call("needs", { now: host.clock.now(), force, offline, skip });
  let done = 0;
  const scans = requests.map(async (request) => {
    const status = await scanFeed(core, host, request, options);
    if (!status || options.signal?.aborted) return [];
    saveFeeds(core, host);
    options.onProgress?.({ status, done: ++done, total: requests.length });
    return [status];
  });
  return { feeds: (await Promise.all(scans)).flat(), skipped };
}
function scan(core, host, options = {}) {
  const start = () => scanNow(core, host, options);
  const result = (running.get(core) ?? Promise.resolve()).then(start, start);
  running.set(core, result);
  return result;
}

// ts/pi/declared.ts
import { join as join6 } from "node:path";

// ts/node/discovery.ts
import { readdirSync as readdirSync3, readFileSync as readFileSync3, statSync as statSync2 } from "node:fs";
import { join as join5 } from "node:path";
var MAX_PASS_DEPTH = 3;
var MAX_PASS_ENTRIES = 16;
var MAX_FILE_BYTES = 16 << 20;
var NOT_A_KEY = /(^|[^a-z])(password|passwd|login|user(name)?|e?mail|refresh|recovery|backup.codes|t?otp|2fa|admin|management|url|endpoint|id|notes?)([^a-z]|$)/i;
var STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g;
var STRING_OR_LAST_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[}\]])/g;
function readObject(file) {
  try {
    const stat = statSync2(file, { throwIfNoEntry: false });
    if (!stat?.isFile() || stat.size > MAX_FILE_BYTES) return {};
    const bytes = readFileSync3(file);
    const encoding = bytes[0] === 255 || bytes[1] === 0 ? "utf-16le" : bytes[0] === 254 || bytes[0] === 0 ? "utf-16be" : "utf-8";
    return membersOf(
      JSON.parse(
        new TextDecoder(encoding).decode(bytes).replace(STRING_OR_COMMENT, "$1").replace(STRING_OR_LAST_COMMA, "$1")
      )
    );
  } catch {
    return {};
  }
}
function membersOf(value) {
  return typeof value === "object" && value !== null ? value : {};
}
function keysInEnvironment(providers, env) {
  return providers.flatMap(
    ({ id, env: names }) => names.filter((name) => env[name]?.trim()).map((name) => ({ provider: id, label: `env:${name}`, key: `$${name}`, oauth: name.includes("OAUTH") }))
  );
}
function passEntries(store, folder, depth) {
  let entries;
  try {
    entries = readdirSync3(join5(store, folder), { withFileTypes: true });
  } catch {
    return [];
  }
  return entries.flatMap((entry) => {
    const name = `${folder}/${entry.name}`;
    if (entry.name.startsWith(".") || /\p{C}/u.test(name)) return [];
    if (name.endsWith(".gpg")) return [name.slice(0, -".gpg".length)];
    return depth > 1 && !entry.isFile() ? passEntries(store, name, depth - 1) : [];
  });
}
function keysInPassStore(providers, env, home) {
  const store = env.PASSWORD_STORE_DIR || join5(home, ".password-store");
  const names = passEntries(store, "api", MAX_PASS_DEPTH).sort();
  if (names.length === 0) return [];
  return providers.flatMap(
    ({ id, pass }) => names.filter(
      (name) => pass.some((prefix) => `${name.toLowerCase()}/`.startsWith(`${prefix}/`)) && !NOT_A_KEY.test(name)
    ).slice(0, MAX_PASS_ENTRIES).map((name) => ({
      provider: id,
      label: `pass:${name}`,
      key: ["pass", "show", name],
      oauth: /oauth/i.test(name)
    }))
  );
}
function cliLogins(providers, home) {
  return providers.flatMap(
    ({ id, cli_file }) => cli_file ? [{ provider: id, label: `cli:~/${cli_file}`, file: join5(home, cli_file) }] : []
  );
}
function tokenOf({ file }) {
  const { access_token: access, expiry_date: expires } = readObject(file);
  if (typeof access !== "string" || !access) return void 0;
  return { access, expires: typeof expires === "number" ? expires : Number.POSITIVE_INFINITY };
}
function liveToken(login, now) {
  const token = tokenOf(login);
  if (token && token.expires > now) return token.access;
  throw new SecretError(`the sign-in has expired; run \`${login.provider.replace(/-cli$/, "")}\` once to renew it`);
}

// ts/pi/declared.ts
var declaredFiles = (agentDir) => [
  join6(agentDir, "models.json"),
  join6(agentDir, "auth.json")
];
var entriesOf = (value) => Object.fromEntries(Object.entries(membersOf(value)).map(([id, entry]) => [id, membersOf(entry)]));
function readDeclared(agentDir) {
  const [models, auth] = declaredFiles(agentDir);
  return { providers: entriesOf(readObject(models).providers), logins: entriesOf(readObject(auth)) };
}
function switchedOff({ providers }) {
  return Object.keys(providers).filter((id) => {
    const models = providers[id]?.models;
    return Array.isArray(models) && models.length === 0;
  });
}
function signIns({ logins }) {
  return JSON.stringify(Object.entries(logins).map(([id, login]) => [id, login?.type]));
}

// ts/pi/keyring.ts
var VARIABLE = /^[A-Z][A-Z\d_]+$/;
var PLAN_TOKEN = "sk-ant-oat";
var text = (value) => typeof value === "string" && value ? value : void 0;
var isCommand = (key) => typeof key === "string" ? /^\s*!/.test(key) : key !== void 0;
function providerId(name, { registry, table }) {
  if (registry.getProvider(name)) return name;
  const lowered = name.toLowerCase();
  const known = table.find(({ id, aliases }) => id === lowered || aliases.includes(lowered));
  if (!known) return registry.getAll().find(({ provider }) => provider.toLowerCase() === lowered)?.provider ?? name;
  return [known.id, ...known.aliases].find((id) => registry.getProvider(id)) ?? known.id;
}
function claimsOf(token) {
  try {
    return membersOf(JSON.parse(Buffer.from(String(token).split(".")[1] ?? "", "base64url").toString()));
  } catch {
    return {};
  }
}
function signInOf(stored) {
  const { session_id, sid, auth_time } = claimsOf(stored.access);
  return String(session_id ?? sid ?? auth_time ?? (stored.refresh || stored.access));
}
function describe2(provider, label, key, secrets) {
  const secret = key && secrets.peek(key);
  if (secret) secrets.remember(secret);
  const fingerprint = key && secrets.fingerprint(key);
  return { provider, label, fingerprint, oauth: secret?.startsWith(PLAN_TOKEN) ?? false, runsCommand: isCommand(key) };
}
function piKey(provider, { registry, declared, secrets }) {
  const status = registry.getProviderAuthStatus(provider);
  const stored = status.source === "stored" ? declared.logins[provider] ?? {} : void 0;
  if (stored?.type === "oauth") {
    for (const token of [stored.access, stored.refresh]) secrets.remember(text(token) ?? "");
    const subscription = registry.getProvider(provider)?.auth.oauth?.isSubscription;
    const fingerprint = fingerprintOf(signInOf(stored));
    return { provider, label: "auth.json", fingerprint, oauth: true, subscription, runsCommand: false };
  }
  if (stored) return describe2(provider, "auth.json", text(stored.key), secrets);
  if (status.source === "environment" && VARIABLE.test(status.label ?? "")) {
    return describe2(provider, `env:${status.label}`, `$${status.label}`, secrets);
  }
  const written = registry.getRegisteredProviderConfig(provider)?.apiKey ?? text(declared.providers[provider]?.apiKey);
  return describe2(provider, "pi", status.source === "runtime" ? void 0 : written, secrets);
}
function isRedirected(provider, { registry, declared, table, isOurs }) {
  if (isOurs(provider)) return false;
  const usual = table.find(({ id }) => id === provider)?.base_url;
  return [declared.providers[provider], registry.getRegisteredProviderConfig(provider)].some((entry) => {
    const models = Array.isArray(entry?.models) ? entry.models : [];
    const addresses = [entry, ...models].map((each) => membersOf(each).baseUrl);
    return entry?.apiKey && addresses.some((address) => address && address !== usual);
  });
}
function gatherKeys(signedIn, sources) {
  const { secrets } = sources;
  const keys = [];
  const add = (key) => {
    const others = keys.filter(({ provider }) => provider === key.provider);
    if (key.fingerprint && others.some(({ fingerprint }) => fingerprint === key.fingerprint)) return;
    keys.push(others.some(({ label }) => label === key.label) ? { ...key, label: `${key.source}:${key.label}` } : key);
  };
  for (const { provider, label, key } of sources.configured) {
    add({ ...describe2(providerId(provider, sources), label, key, secrets), key, source: "config" });
  }
  for (const provider of signedIn) add({ ...piKey(provider, sources), source: "pi" });
  for (const { provider: name, label, key, oauth } of sources.found) {
    const provider = providerId(name, sources);
    const held = describe2(provider, label, key, secrets);
    if (!isRedirected(provider, sources)) add({ ...held, oauth: held.oauth || oauth, key, source: "discovered" });
  }
  for (const login of sources.logins) {
    const { provider, label } = login;
    const token = tokenOf(login);
    if (!token || isRedirected(provider, sources)) continue;
    const fingerprint = fingerprintOf(token.access);
    add({ provider, label, fingerprint, oauth: true, login, runsCommand: false, source: "discovered" });
  }
  return keys;
}
async function secretOf(held, secrets, signal) {
  if (held.login) return secrets.remember(liveToken(held.login, Date.now()));
  return held.key === void 0 ? void 0 : secrets.resolve(held.key, signal);
}
function credentialOf({ provider, label, fingerprint, source, oauth, subscription }) {
  return { provider, label, fingerprint, source, oauth, subscription };
}

// ts/pi/registrations.ts
import { join as join7 } from "node:path";
var VERSION3 = 1;
var NO_KEY = "$SIGNALBOX_KEY_OF_THE_REQUEST";
var COMPAT = { supportsDeveloperRole: false, supportsStore: false, maxTokensField: "max_tokens" };
function configOf({ base_url, api, models }, known) {
  const ownKey = known.env[0] ? `$${known.env[0]}` : NO_KEY;
  return {
    baseUrl: base_url ?? void 0,
    api: api ?? void 0,
    apiKey: known.channel === "local" ? "local" : ownKey,
    models: models.map(({ provider: _provider, ...model }) => ({ ...model, compat: COMPAT }))
  };
}
var Registrations = class {
  #pi;
  #agentDir;
  #file;
  #ours = /* @__PURE__ */ new Map();
  #saved = "{}";
  constructor(pi, agentDir) {
    this.#pi = pi;
    this.#agentDir = agentDir;
    this.#file = join7(agentDir, "router", "providers.json");
  }
  /**
   * Registers again what the last session did, before pi looks up `--model` or a resumed session's model. pi's registry
   * is not yet in view, so after a change of extensions this waits: a new one may bring the same provider.
   */
  restore(isWanted) {
    const { v, extensions, providers } = readObject(this.#file);
    if (v !== VERSION3 || extensions !== this.#extensions()) return;
    this.#saved = JSON.stringify(providers);
    for (const [id, config] of Object.entries(membersOf(providers))) {
      const { baseUrl, api, apiKey, models } = membersOf(config);
      const whole = Array.isArray(models) && models.every((model) => model?.id && model.cost);
      if (baseUrl && api && whole && isWanted(id)) this.#register(id, { baseUrl, api, apiKey, models });
    }
  }
  /** False once another extension has registered over ours. */
  owns(id, registry) {
    const ours = this.#ours.get(id);
    return ours !== void 0 && registry.getRegisteredProviderConfig(id)?.models === ours.models;
  }
  /** A provider that the user declared, or that another extension brings, is left as it is. */
  update(scanned, table, registry, declared) {
    for (const id of this.#ours.keys()) if (!this.owns(id, registry)) this.#ours.delete(id);
    for (const known of table.filter(({ base_url }) => base_url)) {
      const { id } = known;
      const ours = this.#ours.get(id);
      const taken = [id, ...known.aliases].some(
        (name) => declared.providers[name] || !ours && registry.getProvider(name)
      );
      const found = taken ? void 0 : scanned.find(({ provider }) => provider === id);
      const config = found && configOf(found, known);
      if (JSON.stringify(config) === JSON.stringify(ours)) continue;
      if (config) this.#register(id, config);
      else if (this.#ours.delete(id)) this.#pi.unregisterProvider(id);
    }
  }
  /** pi ignores a request's key for a provider that knows only sign-ins, such as Codex, until it has a key setting. */
  admitKeys(id, registry) {
    const provider = registry.getProvider(id);
    if (!provider || provider.auth.apiKey || registry.getRegisteredProviderIds().includes(id)) return;
    this.#pi.registerProvider(id, { apiKey: NO_KEY });
  }
  /** Keeps the registrations for `restore`. An address that holds a password or a key is left out. */
  save() {
    const providers = Object.fromEntries([...this.#ours].filter(([, { baseUrl }]) => !/[@?]/.test(baseUrl ?? "")));
    const text2 = JSON.stringify(providers);
    if (text2 === this.#saved) return;
    replaceFile(this.#file, JSON.stringify({ v: VERSION3, extensions: this.#extensions(), providers }));
    this.#saved = text2;
  }
  #register(id, config) {
    this.#pi.registerProvider(id, config);
    this.#ours.set(id, config);
  }
  #extensions() {
    const { packages, extensions } = readObject(join7(this.#agentDir, "settings.json"));
    return fingerprintOf(JSON.stringify([packages, extensions, stampOf(join7(this.#agentDir, "extensions"))]));
  }
};

// ts/pi/survey.ts
import { homedir } from "node:os";
function sharedPrefix(a, b) {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
function likeRelatives({ provider, models }, known) {
  const relatives = known.filter((model) => model.provider === provider);
  if (relatives.length === 0) return [];
  return models.map((model) => {
    const nearest = relatives.reduce((a, b) => sharedPrefix(b.id, model.id) >= sharedPrefix(a.id, model.id) ? b : a);
    const { api, baseUrl, headers, compat, thinkingLevelMap } = nearest;
    return { ...model, api, baseUrl, headers, compat, thinkingLevelMap };
  });
}
function foundKeys({ registry, declared }, table, signedIn) {
  const usable = table.filter(({ id, base_url }) => base_url || signedIn.has(id));
  const unread = Object.entries(declared.logins).flatMap(([name, login]) => {
    const provider = providerId(name, { registry, table });
    const ignoredByPi = provider !== name || table.some(({ id, base_url }) => id === name && base_url);
    return ignoredByPi && typeof login?.key === "string" ? [{ provider, label: "auth.json", key: login.key, oauth: false }] : [];
  });
  return [...unread, ...keysInEnvironment(usable, process.env), ...keysInPassStore(table, process.env, homedir())];
}
function missingExtensions({ runtime, registry, declared }, table) {
  return table.flatMap((known) => {
    const names = [known.id, ...known.aliases];
    if (!known.needs_extension || !known.enabled || names.some((name) => registry.getProvider(name))) return [];
    const asked = names.some((name) => name in runtime.settings.providers);
    const has = names.some((name) => declared.logins[name]) || cliLogins([known], homedir()).some(tokenOf);
    const text2 = `${known.id} is not used: pi cannot call it by itself. Install an extension that adds this provider, and Signalbox routes through it.`;
    return asked || has ? [{ text: text2, asked }] : [];
  });
}
function survey(surveyor, available) {
  const { runtime, registry, secrets, registrations, declared } = surveyor;
  const { box } = runtime;
  const table = box.core.call("providers", {});
  const off = /* @__PURE__ */ new Set([LANE, ...switchedOff(declared).map((name) => providerId(name, { registry, table }))]);
  const isOurs = (provider) => registrations.owns(provider, registry);
  const usable = ({ provider, api }) => api !== "pi-virtual" && !off.has(provider);
  const listed = available.filter(usable);
  const signedIn = new Set(listed.map(({ provider }) => provider));
  const logins = cliLogins(
    table.filter(({ needs_extension }) => !needs_extension),
    homedir()
  );
  const found = foundKeys(surveyor, table, signedIn);
  const sources = {
    registry,
    secrets,
    table,
    declared,
    isOurs,
    configured: runtime.config.current.keys,
    found,
    logins
  };
  const keys = gatherKeys(signedIn, sources).filter(({ provider }) => !off.has(provider));
  const credentials = keys.map(credentialOf);
  const withOwnKeys = new Set(keys.filter(({ source }) => source !== "pi").map(({ provider }) => provider));
  for (const provider of withOwnKeys) registrations.admitKeys(provider, registry);
  const modelsOf = (provider) => registry.getProvider(provider)?.getModels().filter(usable) ?? [];
  const unlisted = [...withOwnKeys].filter((provider) => !signedIn.has(provider)).flatMap(modelsOf);
  const models = [...listed, ...unlisted].filter(({ provider }) => !isOurs(provider));
  box.setModels(models, credentials);
  const scanned = box.core.call("scanned_models", { now: box.host.clock.now() });
  registrations.update(scanned, table, registry, declared);
  const open = scanned.filter(({ provider, base_url }) => !base_url && !declared.providers[provider]?.models);
  const added = [
    ...table.filter(({ id }) => isOurs(id)).flatMap(({ id }) => modelsOf(id)),
    ...open.flatMap((provider) => likeRelatives(provider, models))
  ];
  if (added.length > 0) box.setModels([...models, ...added], credentials);
  return {
    models: [...models, ...added],
    keys,
    watched: logins.map(({ file }) => file),
    notes: missingExtensions(surveyor, table)
  };
}

// ts/pi/providers.ts
var PAUSE_MS = 300;
var SCAN_EVERY_MS = 10 * 6e4;
var FIRST_SCAN_MS = 5e3;
var Providers = class {
  #runtime;
  #secrets = new Secrets();
  #registrations;
  #declared;
  #survey = { models: [], keys: [], watched: [], notes: [] };
  #models = /* @__PURE__ */ new Map();
  /** What the survey was made from; undefined when it is out of date. */
  #available;
  #stamps;
  #feedsStamp;
  #reloading;
  /** Ends the wait for a first model. Set once: later prompts do not wait again. */
  #found;
  #unsaved = false;
  #scannedAt = Number.NEGATIVE_INFINITY;
  #timer;
  constructor(runtime) {
    this.#runtime = runtime;
    this.#stamps = this.#readStamps();
    this.#declared = readDeclared(runtime.agentDir);
    this.#registrations = new Registrations(runtime.pi, runtime.agentDir);
    this.#registrations.restore(
      (id) => !this.#declared.providers[id] && runtime.settings.providers[id]?.enabled !== false
    );
    runtime.events.on("config", () => {
      this.#available = void 0;
      this.#scannedAt = Number.NEGATIVE_INFINITY;
    });
    runtime.signal.addEventListener("abort", () => {
      clearTimeout(this.#timer);
      this.#save();
    });
  }
  /** What the user has and cannot use, and why. */
  get notes() {
    return this.#survey.notes.map(({ text: text2 }) => text2);
  }
  /** At the start of the session. Background work ends with `runtime.signal`. */
  start(ctx) {
    this.#later(ctx.modelRegistry);
  }
  /** Before every request and command. With nothing changed, it costs three `stat` calls and a walk over a list. */
  async refresh(registry) {
    await this.#update(registry);
    const scanIsDue = performance.now() - this.#scannedAt > SCAN_EVERY_MS;
    if (this.#models.size === 0 && !this.#found) await this.#findFirstModel(registry);
    if (this.#unsaved || scanIsDue) this.#later(registry);
  }
  /** The core has lost what it was told, and the next `refresh` tells it again. */
  forgetSurvey() {
    this.#available = void 0;
    this.#feedsStamp = void 0;
  }
  model(reference) {
    return this.#models.get(reference);
  }
  /** Undefined leaves the credential to pi. Rejects with a message that holds no secret. */
  async keyFor(attempt, signal) {
    const held = this.#heldFor(attempt);
    return held && secretOf(held, this.#secrets, signal);
  }
  /** What this attempt's key command printed earlier, if it has run. */
  printedFor(attempt) {
    const held = this.#heldFor(attempt);
    return held?.runsCommand && held.key ? this.#secrets.peek(held.key) : void 0;
  }
  /** The provider refused this attempt's key. */
  refused(attempt) {
    const key = this.#heldFor(attempt)?.key;
    if (key) this.#secrets.forget(key);
  }
  /** `alsoHidden` are secrets that did not come from here. */
  redact(text2, alsoHidden = []) {
    for (const secret of alsoHidden) this.#secrets.remember(secret);
    return this.#secrets.redact(text2);
  }
  /** Looks for keys and scans every feed now, then lifts the rests of unavailable models. */
  async scanNow(onProgress, signal) {
    const registry = this.#runtime.ctx?.modelRegistry;
    if (!registry) return { feeds: [], skipped: null };
    this.#available = void 0;
    await this.#update(registry);
    const result = await this.#scan(registry, {
      force: true,
      signal,
      onProgress: ({ status, done, total }) => onProgress?.(`Scanned ${status.feed} (${done} of ${total})`)
    });
    if (this.#runtime.signal.aborted || signal?.aborted) return result;
    this.#runtime.box.reset(void 0, "unavailable");
    this.#runtime.announce(this.notes.map((text2) => ({ id: text2, text: text2 })));
    return result;
  }
  #held(provider, label) {
    return this.#survey.keys.find((key) => key.provider === provider && key.label === label);
  }
  #heldFor({ model, key }) {
    return this.#held(this.model(model)?.provider, key);
  }
  #readStamps() {
    return [...declaredFiles(this.#runtime.agentDir), ...this.#survey.watched].map(stampOf);
  }
  async #update(registry) {
    const stamps = this.#readStamps();
    if (stamps.some((stamp, index) => stamp !== this.#stamps[index])) {
      const declared2 = readDeclared(this.#runtime.agentDir);
      if (stamps[0] !== this.#stamps[0] || signIns(declared2) !== signIns(this.#declared)) {
        this.#reloading = registry.refresh({ allowNetwork: false }).catch(() => {
        });
      }
      this.#declared = declared2;
      this.#stamps = stamps;
      this.#available = void 0;
    }
    await this.#reloading;
    if (this.#runtime.signal.aborted) return;
    const available = registry.getAvailable();
    const known = this.#available;
    if (known?.length === available.length && available.every((model, index) => model === known[index])) return;
    this.#loadFeeds();
    const runtime = this.#runtime;
    const [secrets, registrations, declared] = [this.#secrets, this.#registrations, this.#declared];
    this.#survey = survey({ runtime, registry, secrets, registrations, declared }, available);
    this.#models = new Map(this.#survey.models.map((model) => [referenceOf(model), model]));
    this.#available = available;
    this.#stamps = [...this.#stamps.slice(0, 2), ...this.#survey.watched.map(stampOf)];
    this.#unsaved = true;
    runtime.announce(this.#survey.notes.filter(({ asked }) => asked).map(({ text: text2 }) => ({ id: text2, text: text2 })));
  }
  #loadFeeds() {
    const { core, host } = this.#runtime.box;
    const stamp = host.fs.stamp(feedsPath);
    if (stamp !== this.#feedsStamp) loadFeeds(core, host.fs, host.clock.now());
    this.#feedsStamp = stamp;
  }
  #later(registry) {
    if (this.#runtime.signal.aborted) return;
    const work = async () => {
      await this.#update(registry);
      this.#save();
      if (performance.now() - this.#scannedAt > SCAN_EVERY_MS) await this.#scan(registry, {});
    };
    this.#timer ??= setTimeout(() => {
      this.#timer = void 0;
      work().catch(() => {
      });
    }, PAUSE_MS).unref();
  }
  /** Someone whose only provider is a local server has no model before the first scan. */
  async #findFirstModel(registry) {
    const { promise: found, resolve } = Promise.withResolvers();
    const timer = setTimeout(resolve, FIRST_SCAN_MS);
    this.#found = resolve;
    this.#scan(registry, {}).catch(() => {
    }).then(() => resolve());
    await found;
    clearTimeout(timer);
  }
  async #scan(registry, options) {
    const { box, signal } = this.#runtime;
    this.#scannedAt = performance.now();
    const absorb = async () => {
      this.#available = void 0;
      await this.#update(registry);
      if (this.#models.size > 0) this.#found?.();
    };
    const result = await scan(box.core, box.host, {
      ...options,
      offline: Boolean(process.env.PI_OFFLINE),
      signal: options.signal ? AbortSignal.any([signal, options.signal]) : signal,
      skip: switchedOff(this.#declared),
      keyFor: async (provider, label) => {
        const held = this.#held(provider, label);
        if (!held || held.runsCommand && !options.force) return held?.key && this.#secrets.peek(held.key);
        return await secretOf(held, this.#secrets, signal) ?? registry.getApiKeyForProvider(provider);
      },
      onProgress: (progress) => {
        if (progress.status.state === "ok") absorb().catch(() => {
        });
        options.onProgress?.(progress);
      }
    });
    if (box.host.fs.stamp(feedsPath) !== this.#feedsStamp) await absorb();
    this.#save();
    return result;
  }
  /** Leaves the models for the CLI and for the next start. */
  #save() {
    if (!this.#unsaved) return;
    this.#unsaved = false;
    const { fs } = this.#runtime.box.host;
    try {
      this.#registrations.save();
      const text2 = Buffer.from(catalogText(this.#survey.models, this.#survey.keys.map(credentialOf)));
      if (!text2.equals(fs.read(catalogPath) ?? Buffer.alloc(0))) fs.write(catalogPath, text2);
    } catch {
    }
  }
};

// ts/pi/session.ts
var ENTRY2 = "signalbox";
var VERSION4 = 1;
var Session = class {
  id = "";
  promptId = uniqueId();
  /** The model that the next weighted pick should not be. */
  avoid;
  /** When the prompt cache was last refreshed without a request. */
  warmedAt = 0;
  #pi;
  #stored = { v: VERSION4, picks: [] };
  constructor(pi) {
    this.#pi = pi;
  }
  get task() {
    return this.#stored.task;
  }
  get picks() {
    return this.#stored.picks;
  }
  /** The part of a request that comes from the session. */
  request(group) {
    return { group, session: this.id, prompt_id: this.promptId, picks: this.picks, avoid: this.avoid };
  }
  restore(ctx) {
    this.id = ctx.sessionManager.getSessionId();
    const entry = ctx.sessionManager.getBranch().findLast((each) => each.type === "custom" && each.customType === ENTRY2);
    const data = entry?.type === "custom" ? entry.data : void 0;
    const known = data?.v === VERSION4 ? data : {};
    this.#stored = { v: VERSION4, task: known.task, picks: Array.isArray(known.picks) ? known.picks : [] };
  }
  /** A change that is not `lasting` stays out of the session file, which would otherwise grow with every tool call. */
  setTask(task, lasting = true) {
    if (lasting) this.#store({ task });
    else this.#stored = { ...this.#stored, task };
  }
  setPicks(picks) {
    if (picks.some(({ claim }) => claim)) this.avoid = void 0;
    if (picks !== this.picks) this.#store({ picks });
  }
  /** The next request of each weighted group picks anew, and not `avoid` while there is another. */
  dropPicks(avoid) {
    this.avoid = avoid;
    this.#store({ picks: [] });
  }
  #store(change) {
    const next = { ...this.#stored, ...change };
    if (JSON.stringify(next) === JSON.stringify(this.#stored)) return;
    this.#stored = next;
    this.#pi.appendEntry(ENTRY2, next);
  }
};

// ts/pi/runtime.ts
var TRIPS_KEPT = 50;
var Runtime = class {
  pi;
  modules;
  box;
  agentDir;
  events = new Announcer();
  session;
  providers;
  /** The latest requests, oldest first. */
  trips = [];
  config;
  /** Undefined before the session starts and after it ends. */
  ctx;
  #projectDir = process.cwd();
  #ended = new AbortController();
  #announced = /* @__PURE__ */ new Set();
  constructor(pi, modules, box, agentDir) {
    this.pi = pi;
    this.modules = modules;
    this.box = box;
    this.agentDir = agentDir;
    this.config = this.#configFiles();
    this.session = new Session(pi);
    this.providers = new Providers(this);
  }
  get settings() {
    return this.config.current.settings;
  }
  /** Aborts when the session ends. */
  get signal() {
    return this.#ended.signal;
  }
  start(ctx, reason) {
    this.refreshConfig(ctx);
    this.session.restore(ctx);
    if (this.settings.session.reselect_on.includes(reason)) this.session.dropPicks();
    this.#reportConfig();
    this.providers.start(ctx);
  }
  stop() {
    this.#ended.abort();
    this.ctx = void 0;
  }
  /** Brings the core up to date with the config, pi's models and the credentials. Cheap when nothing has changed. */
  async prepare(ctx) {
    if (this.box.core.trapped) {
      await this.box.restart();
      this.providers.forgetSurvey();
      this.config.load();
    }
    this.refreshConfig(ctx);
    await this.providers.refresh(ctx.modelRegistry);
  }
  /** Loads the config again if a file has changed, or with `force` in any case. */
  refreshConfig(ctx, force = false) {
    this.ctx = ctx;
    const moved = ctx.cwd !== this.#projectDir;
    this.#projectDir = ctx.cwd;
    if (moved || force && !this.config.current.broken) this.config = this.#configFiles();
    if (!this.config.refresh()) return false;
    if (!moved && !this.config.current.broken) this.session.dropPicks();
    this.#reportConfig();
    this.events.emit("config");
    return true;
  }
  /** Tells the user each notice once in this session. */
  announce(notices, level = "warning") {
    for (const { id, text: text2 } of notices ?? []) {
      if (this.#announced.has(id)) continue;
      this.#announced.add(id);
      this.events.emit("notice", text2, level);
    }
  }
  remember(trip) {
    if (this.trips.push(trip) > TRIPS_KEPT) this.trips.shift();
  }
  #configFiles() {
    return new ConfigFiles(this.box.core, this.box.host.fs, this.#projectDir, homedir2());
  }
  #reportConfig() {
    const { problems, broken, source } = this.config.current;
    if (problems.length === 0) return;
    const worst = broken ? problems.filter(({ severity }) => severity === "error") : problems;
    const lines = worst.slice(0, 5).map(({ text: text3 }) => text3);
    if (worst.length > lines.length) lines.push(`and ${worst.length - lines.length} more: see /router doctor`);
    if (broken && source === "last_good") lines.push("Signalbox uses the last good config meanwhile.");
    if (broken && source === "built_in") lines.push("Signalbox uses its built-in groups meanwhile.");
    const text2 = lines.join("\n");
    this.announce([{ id: text2, text: text2 }], broken ? "error" : "warning");
  }
};

// ts/pi/ui/last-decision.ts
var decides = ({ request, attempts, error }) => (request.reason ?? "user") === "user" || attempts.length > 1 || error !== void 0;
var LastDecision = class {
  #runtime;
  #kept;
  #sentAt = 0;
  constructor(runtime) {
    this.#runtime = runtime;
    const { events, box } = runtime;
    events.on("sending", () => {
      this.#sentAt = box.host.clock.now();
    });
    events.on("answering", (trip) => this.#keep(trip, this.#sentAt));
    events.on("ended", (trip) => {
      if (trip.error !== void 0 && this.#kept?.trip !== trip) this.#keep(trip, box.catchUp());
    });
  }
  get() {
    const { trips } = this.#runtime;
    const trip = trips.findLast(decides) ?? this.#kept?.trip ?? trips.at(-1);
    return trip && (this.#kept?.trip === trip ? this.#kept : { trip });
  }
  #keep(trip, now) {
    const { ctx, box, config } = this.#runtime;
    if (!ctx?.hasUI || !decides(trip)) return;
    this.#kept = { trip, moment: { snapshot: box.core.callText("snapshot", "{}"), now, config: config.current } };
  }
};

// ts/pi/ui/notices.ts
var COUNTDOWN = "router-wait";
function failoverLine(failed, next, outcome) {
  const all = [...failed.map(({ attempt }) => attempt), next];
  const name = ({ model, key }) => all.some((other) => other.model === model && other.key !== key) ? `${model} [${key}]` : model;
  const causes = [...Map.groupBy(failed, ({ failure }) => failure?.summary)].map(([summary, alike]) => {
    const names = [...new Set(alike.map(({ attempt }) => name(attempt)))];
    const { stated, retry_at = 0 } = alike[0].failure ?? {};
    const back = stated && retry_at > Date.now() ? `, back in ${span(retry_at - Date.now())}` : "";
    return `${few(names, 2)} failed (${summary}${back})`;
  });
  return oneLine(`${causes.join(", ")} \u2192 ${name(next)} ${outcome}`);
}
function tellNotices(runtime) {
  const { events } = runtime;
  const untold = /* @__PURE__ */ new WeakMap();
  let waiting;
  const showCountdown = (text2) => {
    const { ctx } = runtime;
    if (ctx?.mode === "tui") ctx.ui.setWorkingMessage(text2 && `${text2}. Esc cancels.`);
    else ctx?.ui.setStatus(COUNTDOWN, text2);
  };
  const endWait = (trip) => {
    if (waiting !== trip) return;
    waiting = void 0;
    showCountdown(void 0);
  };
  const tellTakeover = (trip, attempt) => {
    const failed = untold.get(trip);
    const again = failed?.some((each) => each.attempt.model === attempt.model && each.attempt.key === attempt.key);
    if (failed) say(runtime, failoverLine(failed, attempt, again ? "answered on a new try" : "took over"));
    untold.delete(trip);
  };
  events.on("notice", (text2, level) => say(runtime, text2, level));
  events.on("failed", (trip, failed) => untold.set(trip, [...untold.get(trip) ?? [], failed]));
  events.on("answering", tellTakeover);
  events.on("served", tellTakeover);
  events.on("sending", endWait);
  events.on("waiting", (trip, attempt, until) => {
    const text2 = oneLine(`Waiting ${span(until - Date.now())} for ${attempt.model}`);
    const why = untold.get(trip)?.findLast((each) => each.attempt.model === attempt.model)?.failure?.summary;
    const full = `${text2} (${why ?? "resting"})`;
    if (waiting !== trip && runtime.ctx?.mode !== "tui") say(runtime, full);
    waiting = trip;
    showCountdown(full);
  });
  events.on("ended", (trip) => {
    untold.delete(trip);
    endWait(trip);
  });
}

// ts/pi/ui/protocols.ts
var REGISTRY = /* @__PURE__ */ Symbol.for("pi.routing.registry.v1");
var HINTS = /* @__PURE__ */ Symbol.for("pi.cache.hints.v1");
var shared = globalThis;
function newRegistry() {
  const routers = /* @__PURE__ */ new Map();
  return {
    version: 1,
    registerRouter(adapter) {
      routers.set(adapter.virtualProvider, adapter);
      return () => {
        if (routers.get(adapter.virtualProvider) === adapter) routers.delete(adapter.virtualProvider);
      };
    },
    getRouter: (virtualProvider) => routers.get(virtualProvider)
  };
}
function snapshotOf({ providers, session, box }, { group, model, ...rest }) {
  const [provider, ...id] = model.split("/");
  return {
    virtualProvider: ROUTER,
    virtualModelId: group,
    provider,
    modelId: id.join("/"),
    api: providers.model(model)?.api,
    canonicalModelId: box.core.call("models", { name: model })[0]?.identity,
    routeLabel: model,
    sessionIdHash: process.getBuiltinModule("node:crypto").createHash("sha256").update(session.id).digest("hex").slice(0, 16),
    ...rest
  };
}
function withSystemPrompt(messages, prompt) {
  const bare = messages.map(
    (message) => message.role === "system" ? { ...message, content: "", sections: void 0 } : message
  );
  const [first] = bare;
  if (first?.role !== "system") return [{ role: "system", content: prompt, timestamp: 0 }, ...bare];
  return [{ ...first, content: prompt }, ...bare.slice(1)];
}
function applyHints(route, outgoing) {
  const service = shared[HINTS];
  if (service?.version !== 1) return;
  const { sessionIdHash, virtualProvider, virtualModelId, provider, modelId, api } = route();
  const about = { sessionIdHash, sessionId: sessionIdHash, virtualProvider, virtualModelId };
  const hints = service.getHints({ ...about, upstreamProvider: provider, upstreamModelId: modelId, api }) ?? service.getHints(about);
  const { context, options } = outgoing;
  if (typeof hints?.systemPrompt === "string" && hints.systemPrompt)
    outgoing.context = { ...context, messages: withSystemPrompt(context.messages, hints.systemPrompt) };
  outgoing.options = {
    ...options,
    sessionId: options.sessionId ?? hints?.promptCacheKey,
    cacheRetention: options.cacheRetention ?? (hints?.cacheRetention === "long" ? "long" : void 0)
  };
}
function joinProtocols(runtime) {
  const { events, box, session } = runtime;
  const active = /* @__PURE__ */ new Map();
  const listeners = /* @__PURE__ */ new Set();
  const note = (trip, model, status) => {
    const step = { group: trip.group, model, status, requestId: trip.request.id, timestamp: Date.now() };
    active.set(trip.group, step);
    for (const listener of listeners) {
      try {
        listener(snapshotOf(runtime, step));
      } catch {
      }
    }
    return step;
  };
  events.on("sending", (trip, { model }, outgoing) => {
    const step = note(trip, model, "trying");
    if (trip.request.reason !== "direct") applyHints(() => snapshotOf(runtime, step), outgoing);
  });
  events.on("answering", (trip, { model }) => note(trip, model, "selected"));
  events.on("served", (trip, { model }) => note(trip, model, "success"));
  events.on("failed", (trip, { attempt }) => note(trip, attempt.model, "failed"));
  const planned = (group, limit) => {
    if (group !== "auto" && !runtime.settings.groups.some(({ name }) => name === group)) return [];
    const { candidates } = box.resolve({ ...session.request(group), task: session.task, stages: false, limit });
    return candidates.map(
      ({ model }) => snapshotOf(runtime, { group, model, status: "planned", timestamp: Date.now() })
    );
  };
  shared[REGISTRY] ??= newRegistry();
  if (shared[REGISTRY].version !== 1 || typeof shared[REGISTRY].registerRouter !== "function") return;
  const unregister = shared[REGISTRY].registerRouter({
    virtualProvider: ROUTER,
    resolveActiveRoute(group, hint) {
      const step = active.get(group);
      const snapshot = step ? snapshotOf(runtime, step) : planned(group, 1)[0];
      return !hint?.sessionIdHash || hint.sessionIdHash === snapshot?.sessionIdHash ? snapshot : void 0;
    },
    resolveCandidateRoutes: (group) => planned(group),
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    }
  });
  runtime.signal.addEventListener("abort", () => unregister());
}

// ts/pi/ui/tools.ts
var string = { type: "string" };
var number = { type: "number" };
var TOOLS = {
  set_model_from_group: {
    description: "Switch this session to a model group, e.g. strategic, tactical, operational, scout, auto.",
    properties: { group: string }
  },
  resolve_model_group: {
    description: "Preview a group's ranked models. slots: models for N parallel agents.",
    properties: { group: string, slots: { type: "integer" } }
  },
  update_model_metrics: {
    description: "Override a provider/id's quality or speed. The user confirms.",
    properties: { model_ref: string, gdpval: number, throughput_tps: number, avg_latency_ms: number }
  },
  model_router_config: {
    description: "The model router's config. Read first; configJson is the whole file. The user confirms a save.",
    properties: { action: { ...string, enum: ["read", "status", "validate", "save"] }, configJson: string }
  }
};
var declarations = Object.entries(TOOLS).map(([name, { description, properties }]) => ({
  name,
  description,
  parameters: { type: "object", properties, required: Object.keys(properties).slice(0, 1) }
}));
function offerTools(runtime, run) {
  let offered = false;
  const follow = () => {
    if (runtime.settings.tools === offered) return;
    offered = !offered;
    for (const { name, description, parameters } of declarations) {
      runtime.pi.registerTool({
        name,
        label: name,
        description,
        parameters,
        // pi cannot unregister a tool.
        exposure: offered ? "direct" : "hidden",
        executionMode: name === "resolve_model_group" ? void 0 : "sequential",
        execute: (_id, params, signal, _onUpdate, ctx) => run(name, params, ctx, signal)
      });
    }
  };
  runtime.pi.on("session_start", follow);
  runtime.events.on("config", follow);
}

// ts/pi/ui/register.ts
var REPORT = "signalbox-report";
var LOOK_AROUND_MS = 500;
var COMMANDS = [
  ["router", "", "Signalbox: routes, rests, cost and setup"],
  ["model-router", "", "Signalbox: same as /router"],
  ["model-router:status", "status", "Signalbox: same as /router status"],
  ["model-router:next", "next", "Signalbox: same as /router next"],
  ["model-router:configure", "configure", "Signalbox: set up weights with the agent"]
];
var deferred = () => import("./extension-ui-deferred.mjs");
function transcript({ pi }) {
  const posted = /* @__PURE__ */ new Map();
  pi.registerEntryRenderer(REPORT, ({ data }, _options, theme) => posted.get(data)?.(theme));
  return (draw) => {
    const id = Date.now() * 1e3 + posted.size % 1e3;
    posted.set(id, draw);
    pi.appendEntry(REPORT, id);
  };
}
function registerInterface(runtime) {
  const { pi, events, signal } = runtime;
  tellNotices(runtime);
  joinProtocols(runtime);
  const status = new RouteStatus(runtime);
  const ui = {
    runtime,
    startedAt: Date.now(),
    status,
    lastDecision: new LastDecision(runtime),
    post: transcript(runtime)
  };
  offerTools(runtime, async (name, params, ctx, stop) => (await deferred()).runTool(ui, name, params, ctx, stop));
  const completions = (typed) => deferred().then(({ complete }) => complete(runtime, typed)).catch(() => null);
  for (const [name, fixed, description] of COMMANDS) {
    pi.registerCommand(name, {
      description,
      getArgumentCompletions: fixed ? void 0 : completions,
      handler: async (args, ctx) => (await deferred()).runCommand(ui, `${fixed} ${args}`, ctx)
    });
  }
  const inBackground = (job) => deferred().then((module) => signal.aborted ? void 0 : module[job](ui)).catch((error) => {
    if (!signal.aborted) say(runtime, `Signalbox: ${error}`, "warning");
  });
  const applyFooter = () => {
    const { style, right_align } = runtime.settings.footer;
    const ours = style === "full" || right_align || ui.removeFooter;
    if (ours && runtime.ctx?.mode === "tui") void inBackground("placeFooter");
    else status.show();
  };
  const lookAroundWhenIdle = () => {
    const look = () => runtime.ctx?.isIdle() === false ? lookAroundWhenIdle() : inBackground("lookAround");
    setTimeout(() => signal.aborted || look(), LOOK_AROUND_MS).unref();
  };
  events.on("config", applyFooter);
  pi.on("session_start", async (_event, ctx) => {
    runtime.ctx = ctx;
    applyFooter();
    if (pi.getCommands().some(({ name }) => /^(model-)?router:\d/.test(name))) await inBackground("warnOfOtherRouters");
    if (ctx.hasUI) lookAroundWhenIdle();
  });
}

// ts/src/task-planner.ts
var TaskPlanner = class {
  #core;
  #host;
  /** When each Ollama server, or model on one, was found missing. */
  #missedAt = /* @__PURE__ */ new Map();
  /** How many deadlines in a row have passed without a verdict, and when the last did. */
  #late = { times: 0, at: 0 };
  constructor(core, host) {
    this.#core = core;
    this.#host = host;
  }
  async plan(options) {
    const { prompt, hasImage, previous, interrupts, askCloud: askCloud2 } = options;
    const args = { prompt, has_image: hasImage, previous, interrupts, offline: options.offline || !askCloud2 };
    const { ask, ...plan } = this.#core.call("task", args);
    const verdict = ask && !options.signal?.aborted ? await this.#firstVerdict(ask, options) : null;
    return verdict ? this.#core.call("task", { ...args, verdict }) : plan;
  }
  /** A slow model keeps its chance while the next is asked, so it neither blocks the chain nor is cut short. */
  async #firstVerdict(ask, options) {
    const { clock } = this.#host;
    if (this.#late.times >= ask.patience && clock.now() - this.#late.at < ask.look_again_ms) return null;
    const settled = new AbortController();
    const signal = options.signal ? AbortSignal.any([options.signal, settled.signal]) : settled.signal;
    const deadline = clock.now() + ask.deadline_ms;
    const over = clock.sleep(ask.deadline_ms, signal).then(() => {
      if (!signal.aborted) this.#late = { times: this.#late.times + 1, at: clock.now() };
      settled.abort();
    });
    let verdict = null;
    const answers = [];
    for (const question of ask.questions) {
      if (signal.aborted) break;
      if (question.via === "ollama" && this.#isMissing(question, ask)) continue;
      const reply = question.via === "ollama" ? this.#askOllama(question, signal) : askCloud(question, options, signal);
      const answer = reply.then((text2) => {
        if (signal.aborted) return;
        verdict = this.#core.call("verdict", { reply: text2 }).category;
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
  #isMissing(question, ask) {
    const since = this.#host.clock.now() - ask.look_again_ms;
    return [question.url, modelKey(question)].some((key) => (this.#missedAt.get(key) ?? -Infinity) > since);
  }
  async #askOllama(question, signal) {
    const { fetch: fetch2, clock } = this.#host;
    try {
      const headers = { "content-type": "application/json" };
      const response = await fetch2(question.url, { method: "POST", headers, body: question.body, signal });
      if (response.status === 404) this.#missedAt.set(modelKey(question), clock.now());
      const text2 = await response.text().catch(() => "");
      return response.ok ? text2 : "";
    } catch {
      if (!signal.aborted) this.#missedAt.set(question.url, clock.now());
      return "";
    }
  }
};
function modelKey(question) {
  return `${question.url} ${question.model}`;
}
async function askCloud(question, options, signal) {
  try {
    return await options.askCloud?.(question, signal) ?? "";
  } catch {
    return "";
  }
}

// ts/pi/tasks.ts
var Tasks = class {
  #runtime;
  #planner;
  #typed;
  #userChoseThinking = process.argv.some((arg) => /^--thinking\b|^router\/.+:\w+$/.test(arg));
  constructor(runtime) {
    this.#runtime = runtime;
    this.#planner = new TaskPlanner(runtime.box.core, runtime.box.host);
    runtime.pi.on("before_agent_start", (event) => {
      this.#typed = event.messageType === "user" ? event.prompt : void 0;
    });
    runtime.pi.on("thinking_level_select", () => {
      this.#userChoseThinking = true;
    });
    runtime.pi.on("model_select", () => {
      this.#userChoseThinking = false;
    });
  }
  current(group) {
    return this.#readsTask(group) ? this.#runtime.session.task : void 0;
  }
  async begin(group, messages, signal) {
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
    const askCloud2 = this.#askCloud;
    const plan = await this.#planner.plan({ prompt, hasImage, previous, interrupts, signal, offline, askCloud: askCloud2 });
    session.setTask(plan.task);
    if (plan.notice) this.#runtime.events.emit("notice", plan.notice, "warning");
  }
  /** Says whether the last tool results moved the task up a group. */
  escalate(group, messages) {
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
  thinking(task, selected) {
    if (!task?.thinking || this.#userChoseThinking) return selected;
    const usual = this.#runtime.pi.getSettings().defaultThinkingLevel ?? "medium";
    return selected === usual ? task.thinking : selected;
  }
  #methodOf(group) {
    const { groups, auto } = this.#runtime.settings;
    const named = (name) => groups.find((each) => each.name.toLowerCase() === name.toLowerCase());
    return (named(group) ?? named(auto))?.method;
  }
  #readsTask(group) {
    return ["dynamic", "scored", "pipeline"].includes(this.#methodOf(group) ?? "");
  }
  #askCloud = async ({ model, system, prompt }, signal) => {
    const reply = await askAside(this.#runtime, {
      model,
      system,
      prompt,
      purpose: "classifier",
      maxTokens: 200,
      signal
    });
    return reply ? textOf(reply) : "";
  };
};

// ts/pi/virtual-models.ts
var THINKING_LEVELS = ["off", "minimal", "low", "medium", "high", "xhigh", "max"];
var DEEP_THINKING = ["high", "xhigh", "max"];
function registerGroups(runtime, lanes) {
  const { pi, session } = runtime;
  const tasks = new Tasks(runtime);
  let reselected = false;
  pi.on("model_select", () => {
    reselected = true;
  });
  function groupFor(id) {
    const { broken, source, settings } = runtime.config.current;
    return broken && source === "built_in" && !settings.groups.some(({ name }) => name === id) ? "auto" : id;
  }
  async function route(id, asked, ctx) {
    await runtime.prepare(ctx);
    const group = groupFor(id);
    await lanes.beKnownTo(ctx.modelRegistry);
    const { messages, reason } = asked;
    const resumed = reason === "direct" ? void 0 : lanes.takeBroken(group);
    if (!resumed && reason === "user") await tasks.begin(group, messages, asked.signal);
    const escalated = !resumed && reason === "continuation" && tasks.escalate(group, messages);
    const task = tasks.current(group);
    const thinkingLevel = reason === "direct" ? asked.thinkingLevel : tasks.thinking(task, asked.thinkingLevel);
    if (resumed) return { model: lanes.open(resumed, messages), thinkingLevel };
    const anew = escalated || reselected && reason === "continuation";
    if (reason !== "direct") reselected = false;
    const answer = lastAnswer(messages);
    const request = {
      ...session.request(group),
      reason: anew ? "user" : reason,
      task,
      deep_thinking: DEEP_THINKING.includes(thinkingLevel),
      previous: answer && (escalated || !anew) ? `${answer.provider}/${answer.model}` : void 0,
      previous_at: answer && Math.max(answer.timestamp + (answer.durationMs ?? 0), session.warmedAt)
    };
    const journey = new Journey(runtime.box, request);
    const trip = { at: Date.now(), group, resolved: group, request: journey.request, attempts: [] };
    return { model: lanes.open({ journey, trip }, messages), thinkingLevel };
  }
  let registered = [];
  const register = () => {
    const offered = runtime.settings.groups.filter(({ hidden }) => !hidden).map(({ name }) => name);
    const selected = runtime.ctx?.model?.provider === ROUTER ? [runtime.ctx.model.id] : [];
    const names = [.../* @__PURE__ */ new Set(["auto", ...offered, ...selected])];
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
        route: (asked, ctx) => route(id, asked, ctx).catch(
          (error) => runtime.box.core.trapped ? route(id, asked, ctx) : Promise.reject(error)
        )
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

// ts/pi/extension.ts
async function activate(pi, modules) {
  const core = await loadCore();
  const agentDir = modules.agent.getAgentDir();
  const runtime = new Runtime(pi, modules, new Signalbox(core, nodeHost(agentDir, core)), agentDir);
  registerGroups(runtime, new Lanes(runtime));
  registerInterface(runtime);
  keepCacheWarm(runtime);
  scheduleProbes(runtime);
  pi.on("session_start", (event, ctx) => runtime.start(ctx, event.reason));
  pi.on("session_shutdown", () => runtime.stop());
  pi.on("session_tree", (_event, ctx) => runtime.session.restore(ctx));
  pi.on("before_agent_start", (_event, ctx) => void runtime.refreshConfig(ctx));
}
export {
  activate
};
