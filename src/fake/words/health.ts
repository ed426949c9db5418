import type { Field } from './field.js'

export const HEALTH: Field = {
  signs: `
    patient clinic clinical health healthcare medical doctor practitioner hospital pharmacy
    allergy medication prescription diagnosis encounter immunization vaccine symptom fhir`,
  names: {
    'allergy allergen': `
      Peanuts | Penicillin | Pollen | Shellfish | Latex | Dust mites | Eggs | Milk | Bee stings
      Soy | Wheat | Sesame | Aspirin | Tree nuts | Cat dander | Mold | Fish | Nickel | Sulfa drugs
      Ragweed | Iodine | Codeine | Mustard | Celery | Kiwi`,
    'medication medicine drug prescription': `
      Amoxicillin | Ibuprofen | Metformin | Lisinopril | Atorvastatin | Omeprazole | Levothyroxine
      Cetirizine | Sertraline | Albuterol | Amlodipine | Prednisone | Losartan | Gabapentin
      Naproxen | Warfarin | Insulin glargine | Azithromycin | Furosemide | Loratadine
      Paracetamol | Doxycycline | Metoprolol | Fluticasone | Melatonin`,
    'diagnosis disease illness': `
      Hypertension | Type 2 diabetes | Asthma | Migraine | Seasonal allergies | Lower back pain
      Anemia | Bronchitis | Eczema | Sprained ankle | Sinusitis | Insomnia`,
    'symptom complaint': `
      Headache | Cough | Fever | Fatigue | Dizziness | Sore throat | Nausea | Rash | Joint pain
      Shortness of breath`,
    'vaccine immunization vaccination': `
      Influenza | Tetanus | Hepatitis B | MMR | COVID-19 | Pneumococcal | Shingles | Polio`,
    'specialty speciality specialization ward': `
      Cardiology | Dermatology | Pediatrics | Neurology | Orthopedics | Oncology | Radiology
      Family medicine | Psychiatry | Ophthalmology`,
    'clinic hospital': `
      Riverside Medical Center | Lakeview Clinic | Northgate General | Cedar Family Practice
      Harbor Children's Hospital | Parkside Health`,
    'treatment therapy': `
      Physiotherapy | Antibiotic course | Wound care | Dental cleaning | Counseling
      Rest and fluids`,
    'exercise workout': `
      Squats | Morning run | Bench press | Yoga flow | Rowing | Interval cycling | Plank
      Lap swimming`,
  },
  terms: {
    'blood_type blood_group': 'O+ | A+ | B+ | AB+ | O- | A-',
    'dosage dose': '10 mg | 20 mg | 250 mg | 500 mg | 5 ml',
    'pet_color pet_colour animal_color coat_color': 'Black | Brown | White | Cream | Gray',
    reaction: 'Hives | Swelling | Rash | Wheezing',
    blood_pressure: '118/76 | 122/80 | 130/85 | 110/70',
    'insurer insurance insurance_provider': `
      Meridian Health Plan | Oakfield Mutual | Bluepeak Insurance`,
  },
  meanings: {
    'condition problem': `
      Hypertension | Asthma | Type 2 diabetes | Migraine | Eczema | Anemia | Arthritis`,
    'procedure service test': `
      Blood count | Chest X-ray | Annual physical | ECG | Ultrasound | Lipid panel | MRI scan`,
    'category department': `
      Primary care | Cardiology | Pediatrics | Laboratory | Radiology | Emergency`,
    reason: `
      Annual check-up | Follow-up visit | Persistent cough | Prescription renewal
      Lab results review`,
    room: 'Exam room 1 | Exam room 2 | Exam room 3 | Treatment room | Consulting room',
    frequency: 'Once daily | Twice daily | Every 8 hours | As needed',
    unit: 'mg | ml | mmol/L | mmHg',
  },
  descriptions: `
    Mild symptoms for about a week, now improving. | Stable since the last visit.
    Reported by the patient at check-in. | Review again in three months.
    Confirmed by a lab test. | No side effects so far. | Discussed with the care team.`,
}
