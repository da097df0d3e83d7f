/** Calls to `stand_ins.py`, which one process answers in order. */
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

const child = spawn("python", ["-m", "tests.web.support.stand_ins"], {
  env: { ...process.env, PYTHONPATH: "py" },
  stdio: ["pipe", "pipe", "inherit"],
});
const waiting: PromiseWithResolvers<unknown>[] = [];

createInterface(child.stdout).on("line", (line) => {
  const [{ value, error }, caller] = [JSON.parse(line), waiting.shift()];
  if (error) caller?.reject(new Error(error));
  else caller?.resolve(value);
});
child.on("exit", () => {
  for (const { reject } of waiting.splice(0)) reject(new Error("Python has stopped."));
});

export function python<T = string>(name: string, ...args: unknown[]): Promise<T> {
  const reply = Promise.withResolvers<unknown>();
  waiting.push(reply);
  child.stdin.write(`${JSON.stringify([name, ...args])}\n`);
  return reply.promise as Promise<T>;
}

export const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");
export const fromBase64 = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "base64"));
