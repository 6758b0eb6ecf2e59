import { foldSpelling } from "../../support/nearest.js";

/** What a column holds, by its header once case, accents, spaces and punctuation are gone. */
const HEADINGS = {
  studentNumber: [
    /(student|matriculation|registration|roll|candidate)(id|number|num|no|code|idnumber)|idnumber|sisuserid|sid/,
    /(n|no|num|numero|code|id|identifiant)(d|del|decarte)?(etudiante?|etud?|eleve|apogee|inscription|anonymat)/,
    /(n|no|numero)didentification|(n|no|numero)?(de)?matricule|(code)?nip|etudid|codetu|apola01code/,
  ],
  id: [/id|identifier|identifiant|userid/],
  /** Often just the number of the row. */
  number: [/n|no|num|number|numero|code|(n|code)?ine/],
  login: [/username|login|(sis)?loginid|netid|nomdutilisateur/],
  email: [/(student|adresse(de)?)?(e?mail|courriel|mel)(address|etudiant)?|adresseelectronique/],
  firstName: [/(first|given|fore|preferred)names?|first|prenoms?|prenomusuel|apola03prenom/],
  lastName: [/(last|family|sur)name|last|nom(defamille|dusage|usuel|patronymique)|apola02nom/],
  /** The family name when there is also a first name, and the other way round. */
  name: [/names?|noms?/],
  fullName: [
    /(full|student|display)name|nom(complet|(del)?etudiant|(del)?eleve)|noms?(et)?prenoms?|prenoms?(et)?noms?/,
  ],
  /** A name or a number. */
  student: [/students?|etudiante?s?|eleves?/],
  other: [/groupe?s?|section|status|statut|grade|note|(datede)?naissance/],
} as const;

export type Heading = keyof typeof HEADINGS;

const PATTERNS = Object.entries(HEADINGS).map(([heading, patterns]) => ({
  heading: heading as Heading,
  pattern: new RegExp(`^(${patterns.map(({ source }) => source).join("|")})$`),
}));

export function headingOf(header: string): Heading | undefined {
  if (header.length > 60) return undefined;
  const folded = foldSpelling(header);
  return PATTERNS.find(({ pattern }) => pattern.test(folded))?.heading;
}
