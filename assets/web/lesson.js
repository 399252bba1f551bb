// Shows a lesson's steps one at a time, and asks its questions.

const { steps } = data;
// How near to a node's middle a click must be, in the picture's own units.
const REACH = 32;
let step = 0;
// For each step that was answered, whether rightly. Null unless the quiz is on.
let answers = null;

const awaitsAnswer = () => Boolean(answers && steps[step].quiz && !answers.has(step));
const score = () => `${[...answers.values()].filter(Boolean).length} of ${answers.size} right`;

function answer(isRight) {
    answers.set(step, isRight);
    show();
}

function quizParts() {
    const { quiz } = steps[step];
    if (!answers) return [];
    if (!quiz) return step === steps.length - 1 ? [element("b", {}, `Your predictions: ${score()}.`)] : [];
    if (!awaitsAnswer()) {
        const [className, verdict] = answers.get(step) ? ["right", "Right."] : ["wrong", "Not quite."];
        const tally = element("span", { className: "faint" }, `(${score()})`);
        return [element("b", { className }, verdict), element("span", {}, quiz.reason), tally];
    }
    const question = element("b", { className: "question" }, quiz.question);
    const choice = (label, yes) => element("button", { onclick: () => answer(yes === quiz.yes) }, label);
    return quiz.nodes ? [question] : [question, choice("Yes", true), choice("No", false)];
}

function show() {
    byId("graph").replaceChildren(picture(`${awaitsAnswer() ? "asking" : "graph"}-${step}`));
    byId("graph").classList.toggle("asking", awaitsAnswer() && "nodes" in steps[step].quiz);
    byId("inset").replaceChildren(picture(`inset-${step}`));
    byId("code").replaceChildren(...data.code.map((line, index) =>
        element("div", { className: index === steps[step].line ? "lit" : "" }, line)));
    byId("text").textContent = steps[step].text;
    byId("quiz").replaceChildren(...quizParts());
    byId("quiz").scrollIntoView({ block: "nearest" });
    byId("quiz-me").setAttribute("aria-pressed", answers !== null);
    byId("back").disabled = step === 0;
    byId("forward").disabled = step === steps.length - 1 || awaitsAnswer();
    byId("slider").value = step;
    byId("counter").textContent = `${step + 1} of ${steps.length}`;
}

function goTo(wanted) {
    step = wanted;
    show();
}

byId("graph").onclick = (event) => {
    const { quiz } = steps[step];
    if (!awaitsAnswer() || !quiz.nodes) return;
    const toPicture = byId("graph").firstChild.getScreenCTM().inverse();
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(toPicture);
    const distances = quiz.places.map(([x, y]) => Math.hypot(x - point.x, y - point.y));
    const least = Math.min(...distances);
    if (least <= REACH) answer(quiz.nodes.includes(distances.indexOf(least)));
};
byId("quiz-me").onclick = () => {
    answers = answers ? null : new Map();
    show();
};
byId("quiz-me").hidden = !steps.some((it) => it.quiz);
byId("back").onclick = () => goTo(step - 1);
byId("forward").onclick = () => goTo(step + 1);
byId("slider").max = steps.length - 1;
byId("slider").oninput = (event) => goTo(event.target.valueAsNumber);
addEventListener("keydown", (event) => {
    const button = { ArrowLeft: "back", ArrowRight: "forward" }[event.key];
    if (button && event.target !== byId("slider")) byId(button).click();
});
byId("title").textContent = data.title;
show();
