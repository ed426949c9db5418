import type { Field } from './field.js'

export const MEDIA: Field = {
  signs: `
    media movie film album song track playlist episode series podcast video music artist photo
    comic game artwork streaming`,
  names: {
    genre: `
      Drama | Comedy | Documentary | Thriller | Science fiction | Romance | Fantasy | Mystery
      Adventure | Animation | Horror | Biography | History | Crime | Western | Musical | Family
      Action | Coming of age | Satire | War | Noir | Suspense | Superhero | Sports`,
    'artwork painting': `
      Harbor at Dawn | Still Life with Pears | Blue Interior | The Orchard | Winter Road
      Two Sisters`,
    band: 'Paper Harbor | Neon Orchard | Quiet Avenue | Velvet Signal | Northern Tides',
    chapter: `
      The Arrival | A Letter from Home | Crossing the River | Old Friends | The Long Night
      Morning`,
  },
  terms: {
    'album_genre song_genre track_genre artist_genre music_genre playlist_genre':
      'Jazz | Rock | Classical | Folk | Pop | Electronic | Soul',
    'codec video_codec': 'h264 | hevc | vp9 | av1',
    audio_codec: 'aac | opus | mp3',
    '=resolution screen_resolution video_resolution dimensions': `
      1920x1080 | 1280x720 | 3840x2160`,
    aspect_ratio: '16:9 | 4:3 | 1:1',
    'content_rating age_rating': 'G | PG | PG-13 | R',
    orientation: 'landscape | portrait',
    edition: 'First | Revised | Deluxe | Anniversary',
    quality: 'high | medium | low',
    'lens lens_model': '24-70mm f/2.8 | 24-105mm f/4 | 18-135mm f/3.5-5.6',
    'font font_family font_name': 'Inter | Georgia | Roboto | Helvetica',
  },
  meanings: {
    category: 'Drama | Comedy | Documentary | Music | News | Kids | Sports',
  },
  descriptions: `
    A warm, funny look at an unlikely friendship. | Recorded live over two summer evenings.
    The favorites of the year, in one place. | A slow start that rewards patience.
    Newly restored from the original. | Behind the scenes with the people who made it.
    Short enough for the ride to work.`,
}
