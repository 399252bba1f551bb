"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// Strings among the children become text, so a name that looks like markup stays a name.
function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
}

// A copy of one of the page's pictures, or an empty text if there is no such picture.
function picture(id) {
    return byId(id)?.content.firstElementChild.cloneNode(true) ?? "";
}

