// Google Consent Mode v2. It runs on every page, stores nothing and contacts nobody.
import { gtag, page } from "./_google";
import { allowed, nowAndOnChange, status } from "./_page";

const registry = document.querySelector<HTMLElement>("script[data-config][src*='consent.js']")?.dataset.config ?? "";

/** A declared service decides for itself. Otherwise the tag can only be in a container, and follows the category. */
function allowsTag(service: string, category: string): boolean {
  return registry.includes(`"${service}"`) ? allowed(service) : allowed("google-tag-manager") && allowed(category);
}

function consent(ads: boolean, analytics: boolean, preferences: boolean) {
  return {
    ad_storage: status(ads),
    ad_user_data: status(ads),
    ad_personalization: status(ads),
    analytics_storage: status(analytics),
    functionality_storage: status(preferences),
    personalization_storage: status(preferences),
    security_storage: status(true),
  };
}

function update(): void {
  const ads = allowsTag("google-ads", "marketing");
  gtag("consent", "update", consent(ads, allowsTag("google-analytics", "analytics"), allowed("optional")));
}

// A swapped page can run this file again.
if (!page.cookieConsentGoogleMode) {
  page.cookieConsentGoogleMode = true;
  page.gtag ??= gtag;
  gtag("consent", "default", consent(false, false, false));
  nowAndOnChange(update);
}
