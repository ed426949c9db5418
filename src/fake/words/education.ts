import type { Field } from './field.js'

export const EDUCATION: Field = {
  signs: `
    education school student teacher course lesson classroom university exam quiz curriculum
    enrollment enrolment learning`,
  names: {
    course: `
      Introduction to Biology | Linear Algebra | World History | Creative Writing
      Data Structures | Microeconomics | Spanish for Beginners | Organic Chemistry | Statistics
      Music Theory | Public Speaking | Web Development | Psychology | Astronomy | Ethics | Drawing
      Calculus | Databases | Geography | Marketing Basics | Physics | Photography | Accounting
      Ecology | Modern Poetry`,
    'school university college': `
      Lakeside High School | Northgate University | Cedar Valley College | Westbrook Academy
      Harbor Institute of Technology | Oakfield Elementary`,
    'exam quiz homework assessment': `
      Midterm | Final exam | Week 3 quiz | Lab report | Reading response | Group project
      Practice test`,
    'degree qualification': `
      Bachelor of Science | Master of Arts | MBA | PhD | Associate Degree`,
    'faculty field_of_study discipline': `
      Biology | Computer Science | Economics | History | Mathematics | Law`,
    semester: 'Fall 2025 | Spring 2026 | Summer 2026',
  },
  terms: {
    '=grade letter_grade': 'A | A- | B+ | B | C+',
  },
  meanings: {
    'subject category department major topic': `
      Mathematics | Biology | History | Literature | Physics | Art | Geography | Chemistry`,
    class: 'Algebra I | Biology 101 | English 9 | World History | Studio Art',
    assignment: 'Lab report | Essay draft | Problem set 4 | Reading response',
    term: 'Fall 2025 | Spring 2026',
    level: 'beginner | intermediate | advanced',
  },
  descriptions: `
    Covers the basics, with weekly exercises. | No earlier knowledge is needed.
    Lectures, group work and a final project. | Builds on the first-year material.
    Taught in small groups, twice a week. | Counts for a third of the final grade.
    Includes readings and short quizzes.`,
}
