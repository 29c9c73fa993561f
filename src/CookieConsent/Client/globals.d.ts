// What our scripts use of the page. Other packages declare these too, so they are not in api.ts, which apps get.
declare global {
  interface Window {
    dataLayer?: unknown[];
  }

  interface Navigator {
    globalPrivacyControl?: boolean;
  }
}

export {};
