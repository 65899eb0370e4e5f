// Dictation. A recording stays with its hand until its words are in the box.

import { call, newId, refusalOf } from "../api.js";
import { keepRecordings } from "../memory.js";
import { redraw } from "../render.js";
import { state } from "./state.js";
import { dismiss, run, say, taskOf } from "./tasks.js";
import { write } from "./telling.js";

/** @type {(hand: ToldHand, words: string) => void} */
export function append(hand, words) {
  write(hand, `${hand.text.trimEnd()} ${words}`.trimStart());
}

/** @type {(hand: ToldHand) => Promise<void>} */
export async function dictate(hand) {
  if (!navigator.mediaDevices) return say("A browser lends its microphone only to a page on HTTPS or on this machine.");
  /** @type {Dictation} */
  const dictation = (state.dictation = { hand, recorder: null });
  const stream = await navigator.mediaDevices.getUserMedia({ audio: true }).catch(() => null);
  const release = () => stream?.getTracks().forEach((track) => track.stop());
  // It was stopped while the browser asked for leave.
  if (state.dictation !== dictation) return release();
  if (!stream) {
    state.dictation = null;
    return say("The microphone is off, or this page may not use it.");
  }
  dictation.recorder = new MediaRecorder(stream);
  dictation.recorder.ondataavailable = ({ data }) => {
    release();
    if (state.dictation === dictation) state.dictation = null;
    if (data.size) addRecording(hand, data);
    redraw();
  };
  dictation.recorder.start();
}

export function stopDictation() {
  const recorder = state.dictation?.recorder;
  if (recorder) recorder.stop();
  else state.dictation = null;
}

/** @type {(hand: ToldHand, blob: Blob) => void} */
export function addRecording(hand, blob) {
  const recording = { id: newId(), blob };
  hand.recordings.push(recording);
  keepRecordings(hand.uid, hand.recordings);
  transcribe(hand, recording);
}

/** @type {(hand: ToldHand, recording: Recording) => Promise<void>} */
export function transcribe(hand, recording) {
  return run(recording, "transcribe", "Transcribing", async (signal) => {
    const options = { query: { reader: "builtin" }, body: recording.blob, signal };
    const { transcript } = await call("POST", "v1/parse", options).catch((error) => {
      // What was heard counts, even if it is no whole hand.
      const { problem } = refusalOf(error);
      if (problem.transcript) return problem;
      throw error;
    });
    append(hand, transcript);
    discard(hand, recording);
  });
}

/** @type {(hand: ToldHand, recording: Recording) => void} */
export function discard(hand, recording) {
  dismiss(taskOf(recording, "transcribe"));
  hand.recordings = hand.recordings.filter((other) => other !== recording);
  keepRecordings(hand.uid, hand.recordings);
}
