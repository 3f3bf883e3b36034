// Starts the course in its own file.

import { Course } from "./course.js";

const course = new Course(JSON.parse(document.getElementById("content")?.textContent ?? ""), false);
document.body.append(course.node);
course.show(false);
